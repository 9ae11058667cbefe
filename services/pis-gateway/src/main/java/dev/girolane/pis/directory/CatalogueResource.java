package dev.girolane.pis.directory;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.Banks;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.pis.directory.CountriesAndCurrencies.CountryFacts;
import dev.girolane.pis.directory.CountriesAndCurrencies.CurrencyFacts;
import dev.girolane.web.caller.Open;
import dev.girolane.web.input.Query;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Serves the directory as JSON:API. The bank list is filtered on a worker thread, to keep the event loop free for payments. */
@Path("/v1")
@Tag(name = "Directory")
@Produces({CatalogueResource.JSON_API, MediaType.APPLICATION_JSON})
@Cancellable(false)
public class CatalogueResource {
    static final String JSON_API = "application/vnd.api+json";
    private static final Listing<CountryFacts> COUNTRIES = new Listing<>(
            "countries",
            CountryFacts::code,
            Map.of(
                    "code",
                    one -> List.of(one.code()),
                    "name",
                    one -> List.of(one.name()),
                    "code_iso_alpha3",
                    one -> List.of(one.codeIsoAlpha3()),
                    "code_iso_numeric3",
                    one -> List.of(one.codeIsoNumeric3()),
                    "region",
                    one -> List.of(one.region()),
                    "sub_region",
                    one -> List.of(one.subRegion()),
                    "currency",
                    one -> Stream.ofNullable(one.currency()).toList()));
    private static final Listing<CurrencyFacts> CURRENCIES = new Listing<>(
            "currencies",
            CurrencyFacts::code,
            Map.of(
                    "code",
                    one -> List.of(one.code()),
                    "name",
                    one -> List.of(one.name()),
                    "code_iso_alpha3",
                    one -> List.of(one.code()),
                    "code_iso_numeric3",
                    one -> List.of(one.codeIsoNumeric3()),
                    "decimal_e",
                    one -> List.of(Integer.toString(one.decimalE())),
                    "currency_type",
                    one -> List.of(one.currencyType())));
    private static final Listing<BankFacts> BANKS = new Listing<>(
            "banks",
            BankFacts::code,
            Map.of(
                    "code",
                    one -> List.of(one.code()),
                    "bic",
                    one -> List.of(one.code(), one.code() + "XXX"),
                    "name",
                    one -> List.of(one.name()),
                    "country",
                    one -> List.of(one.country()),
                    "bank_code",
                    BankFacts::bankCodes,
                    "connected",
                    one -> List.of(Boolean.toString(one.connected())),
                    "sandbox",
                    one -> List.of(Boolean.toString(one.sandbox()))));

    private final ListedBanks listed;
    private final Banks banks;

    public record BankFacts(
            String code,
            Bic bic,
            String name,
            String country,
            List<String> bankCodes,

            @Schema(description = "Whether a connector reaches it.")
            boolean connected,

            boolean sandbox,
            @Nullable String logoUrl) {}

    public record DirectoryError(String status, String code, String detail) {}

    public record DirectoryErrors(List<DirectoryError> errors) {}

    CatalogueResource(ListedBanks listed, Banks banks) {
        this.listed = listed;
        this.banks = banks;
    }

    @GET
    @Path("/banks")
    @Open
    @Operation(summary = "List banks")
    public Uni<Listing.Many<BankFacts>> listDirectoryBanks(@Context RoutingContext http) {
        return banks().map(all -> BANKS.page(all, http.queryParams()));
    }

    @GET
    @Path("/banks/{id}")
    @Open
    @Operation(summary = "Read a bank")
    public Uni<Listing.One<BankFacts>> getDirectoryBank(@RestPath String id) {
        return banks().map(all -> BANKS.one(all, id.replaceFirst("(?i)(?<=^.{8})XXX$", "")));
    }

    @GET
    @Path("/countries")
    @Open
    @Operation(summary = "List countries")
    public Listing.Many<CountryFacts> listCountries(@Context RoutingContext http) {
        return COUNTRIES.page(CountriesAndCurrencies.COUNTRIES, http.queryParams());
    }

    @GET
    @Path("/countries/{id}")
    @Open
    @Operation(summary = "Read a country")
    public Listing.One<CountryFacts> getCountry(@RestPath String id) {
        return COUNTRIES.one(CountriesAndCurrencies.COUNTRIES, id);
    }

    @GET
    @Path("/currencies")
    @Open
    @Operation(summary = "List currencies")
    public Listing.Many<CurrencyFacts> listCurrencies(@Context RoutingContext http) {
        return CURRENCIES.page(CountriesAndCurrencies.CURRENCIES, http.queryParams());
    }

    @GET
    @Path("/currencies/{id}")
    @Open
    @Operation(summary = "Read a currency")
    public Listing.One<CurrencyFacts> getCurrency(@RestPath String id) {
        return CURRENCIES.one(CountriesAndCurrencies.CURRENCIES, id);
    }

    @GET
    @Path("/banks/{id}/{image: logo|icon}")
    @Open
    @Produces({"image/png", MediaType.WILDCARD})
    @Operation(summary = "Get a bank's logo")
    public Uni<Response> getBankLogo(
            @RestPath String id, @RestPath String image, @RestQuery @Nullable String w, @RestQuery @Nullable String h) {
        int width = Query.integer("w", w, 0, Logos.LONGEST_SIDE, 0);
        int height = Query.integer("h", h, 0, Logos.LONGEST_SIDE, 0);
        return listed.logo(requireNonNull(Query.parse("id", id, Bic::new, "must be a BIC")))
                .emitOn(Infrastructure.getDefaultWorkerPool())
                .map(found -> found.orElseThrow(
                        () -> new Problem(404, "not_found", "The operator has given this bank no " + image + ".")))
                .map(png -> Response.ok(
                                width == 0 || height == 0 ? png : Logos.resized(png, width, height), "image/png")
                        .header("Cache-Control", "max-age=3600")
                        .build());
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        int status = problem.status() == 422 ? 400 : problem.status();
        return Response.status(status)
                .type(JSON_API)
                .entity(Json.write(new DirectoryErrors(
                        List.of(new DirectoryError(Integer.toString(status), problem.code(), problem.detail())))))
                .build();
    }

    private Uni<List<BankFacts>> banks() {
        Map<Bic, Mode> connected = new HashMap<>();
        banks.in(Mode.SANDBOX).forEach(bank -> connected.put(bank.bic(), Mode.SANDBOX));
        banks.in(Mode.LIVE).forEach(bank -> connected.put(bank.bic(), Mode.LIVE));
        return listed.all()
                .emitOn(Infrastructure.getDefaultWorkerPool())
                .map(all -> all.banks().stream()
                        .map(bank -> facts(bank, connected.get(bank.bic()), listed.logoUrl(all, bank.bic())))
                        .toList());
    }

    private static BankFacts facts(ListedBank bank, @Nullable Mode connectedIn, @Nullable String logo) {
        Bic bic = bank.bic();
        boolean sandbox = connectedIn == Mode.SANDBOX;
        return new BankFacts(
                bic.value(), bic, bank.name(), bank.country(), bank.bankCodes(), connectedIn != null, sandbox, logo);
    }
}
