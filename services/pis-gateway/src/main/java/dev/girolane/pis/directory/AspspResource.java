package dev.girolane.pis.directory;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Malformed;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.psd2.HttpTpp;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.TppErrors;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The banks that the caller can name in {@code X-BicFi}. ASPSP is the standard's word for a bank. */
@Path("/psd2/aspspinformation/v1")
@Tag(name = "Directory")
@RequiresScope(Scope.ASPSPINFORMATION)
@Produces(MediaType.APPLICATION_JSON)
public class AspspResource {
    private final ListedBanks listed;
    private final Banks banks;

    @Schema(name = "Psd2Aspsp")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Aspsp(
            Bic bicFi,
            String name,
            String country,
            @Nullable String logoUrl,
            List<String> globalPaymentProducts,
            List<AspspMethod> supportedAuthorizationMethods) {}

    @Schema(name = "Psd2AspspMethod")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record AspspMethod(String name) {}

    @Schema(name = "Psd2Aspsps")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Aspsps(List<Aspsp> aspsps) {}

    @Schema(name = "Psd2Country")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record AspspCountry(String isoCountryCode, String name) {}

    @Schema(name = "Psd2Countries")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record AspspCountries(List<AspspCountry> countries) {}

    AspspResource(ListedBanks listed, Banks banks) {
        this.listed = listed;
        this.banks = banks;
    }

    @GET
    @Path("/aspsps")
    @Operation(summary = "List the connected banks")
    @APIResponseSchema(Aspsps.class)
    public Uni<Response> listAspsps(@Context RoutingContext http, @RestQuery List<String> isoCountryCodes) {
        HttpTpp tpp = Tpp.of(http);
        Set<String> countries = isoCountryCodes.stream()
                .flatMap(codes -> Stream.of(codes.split(",")))
                .filter(code -> !code.isBlank())
                .map(code ->
                        Malformed.parse("isoCountryCodes", code, Country::new).value())
                .collect(Collectors.toSet());
        return listed.all()
                .map(all -> tpp.ok(new Aspsps(banks.in(tpp.caller().mode()).stream()
                        .filter(bank -> countries.isEmpty() || countries.contains(bank.country()))
                        .map(bank -> view(bank, all))
                        .toList())));
    }

    @GET
    @Path("/aspsps/{bicFi}")
    @Operation(summary = "Read a connected bank")
    @APIResponseSchema(Aspsp.class)
    public Uni<Response> getAspsp(@Context RoutingContext http, @RestPath String bicFi) {
        HttpTpp tpp = Tpp.of(http);
        BankProfile bank = banks.serving(tpp.caller().mode(), Malformed.parse("bicFi", bicFi, Bic::new))
                .orElseThrow(() -> Tpp.unknown("connected bank"));
        return listed.all().map(all -> tpp.ok(view(bank, all)));
    }

    @GET
    @Path("/countries")
    @Operation(summary = "List the countries that have a connected bank")
    @APIResponseSchema(AspspCountries.class)
    public Response listAspspCountries(@Context RoutingContext http) {
        HttpTpp tpp = Tpp.of(http);
        return tpp.ok(new AspspCountries(countries(tpp).toList()));
    }

    @GET
    @Path("/countries/{code}")
    @Operation(summary = "Read a country that has a connected bank")
    @APIResponseSchema(AspspCountry.class)
    public Response getAspspCountry(@Context RoutingContext http, @RestPath String code) {
        HttpTpp tpp = Tpp.of(http);
        return tpp.ok(countries(tpp)
                .filter(country -> country.isoCountryCode().equalsIgnoreCase(code))
                .findFirst()
                .orElseThrow(() -> Tpp.unknown("country")));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return TppErrors.answer(failure, http);
    }

    private Stream<AspspCountry> countries(Tpp tpp) {
        Set<String> codes =
                banks.in(tpp.caller().mode()).stream().map(BankProfile::country).collect(Collectors.toSet());
        return CountriesAndCurrencies.COUNTRIES.stream()
                .filter(country -> codes.contains(country.code()))
                .map(country -> new AspspCountry(country.code(), country.name()));
    }

    private Aspsp view(BankProfile bank, ListedBanks.Snapshot all) {
        List<String> products = bank.dialect().products().keySet().stream()
                .map(product -> switch (product) {
                    case DOMESTIC, SWISS_QR -> "domestic";
                    case SWEDISH_GIRO -> "swedish-giro";
                    case INTERNATIONAL -> "international-tp";
                    case SEPA -> "sepa-credit-transfers";
                    case INSTANT_SEPA -> "instant-sepa-credit-transfers";
                })
                .distinct()
                .sorted()
                .toList();
        return new Aspsp(
                bank.bic(),
                bank.name(),
                bank.country(),
                listed.logoUrl(all, bank.bic()),
                products,
                List.of(new AspspMethod(Json.name(bank.dialect().approval()))));
    }
}
