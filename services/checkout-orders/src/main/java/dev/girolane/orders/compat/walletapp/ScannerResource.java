package dev.girolane.orders.compat.walletapp;

import static dev.girolane.database.PanacheTransactions.PANACHE;
import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.orders.catalogue.Entries;
import dev.girolane.orders.catalogue.Entry;
import dev.girolane.orders.catalogue.EntryType;
import dev.girolane.orders.catalogue.Promotion;
import dev.girolane.orders.catalogue.Scanner;
import dev.girolane.orders.payment.Checkouts;
import dev.girolane.orders.promotion.Code;
import dev.girolane.orders.promotion.Codes;
import dev.girolane.orders.promotion.Sale;
import dev.girolane.orders.promotion.SellCode;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/promotion")
@Tag(name = "WalletApp")
@RequiresScope(Scope.PROMOTION_CODES_WRITE)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ScannerResource {
    private final SellCode seller;
    private final Codes codes;
    private final Checkouts checkouts;
    private final Database database;
    private final Idempotency idempotency;
    private final String publicUrl;

    /** A scanner at work in a promotion. */
    private record Device(Caller caller, Entry<Scanner> scanner, Entry<Promotion> promotion) {
        Codes.Place place() {
            return new Codes.Place(caller, promotion.id());
        }
    }

    ScannerResource(
            SellCode seller,
            Codes codes,
            Checkouts checkouts,
            Database database,
            Idempotency idempotency,
            Platform platform) {
        this.seller = seller;
        this.codes = codes;
        this.checkouts = checkouts;
        this.database = database;
        this.idempotency = idempotency;
        this.publicUrl = platform.publicUrl();
    }

    @POST
    @Path("/generate-payment-code")
    @Operation(summary = "Make a code that is active once it is paid for")
    @APIResponseSchema(value = CodeAnswers.Generated.class, responseCode = "200")
    public Uni<Answer> generatePaymentCode(@Context Call call, CodeRequests.Generate request) {
        if (request.email() == null && request.customerIdentifier() == null) {
            throw Problem.invalid("email", "or customer_identifier is required");
        }
        return device(call, request)
                .chain(device -> seller.sell(
                        call,
                        Entries.byNumber(EntryType.PRODUCT, device.caller(), request.productId())
                                .chain(product -> Entries.byNumber(
                                                EntryType.LOCATION, device.caller(), request.locationId())
                                        .map(location -> new Sale(
                                                device.scanner(),
                                                device.promotion(),
                                                product,
                                                location,
                                                request.email(),
                                                request.customerIdentifier()))),
                        (sale, code) -> Answer.ok(CodeAnswers.generated(
                                sale, code, checkouts.urlOf(code.view().paymentId())))));
    }

    @POST
    @Path("/check-code-status")
    @Operation(summary = "Read a code")
    public Uni<CodeAnswers.Checked> checkCodeStatus(@Context Call call, CodeRequests.Check request) {
        return device(call, request)
                .chain(device ->
                        codes.get(database, device.place(), request.code()).chain(code -> checked(device, code)));
    }

    @POST
    @Path("/redeem-code")
    @Operation(summary = "Use a code up at a location")
    @APIResponseSchema(value = CodeAnswers.Checked.class, responseCode = "200")
    public Uni<Answer> redeemCode(@Context Call call, CodeRequests.Redeem request) {
        return device(call, request)
                .chain(device -> idempotency.once(
                        call,
                        PANACHE,
                        transaction -> location(device, request.locationId())
                                .chain(location -> codes.redeem(
                                        transaction, device.place(), request.code(), location, call.traceparent()))
                                .chain(code -> checked(device, code))
                                .map(answer -> Answer.ok(answer).withSecret())));
    }

    @POST
    @Path("/codes-by-email")
    @Operation(summary = "List a customer's codes, by e-mail address")
    public Uni<CodeAnswers.Found> listCodesByEmail(@Context Call call, CodeRequests.ByEmail request) {
        return device(call, request)
                .chain(device -> codes.ofEmail(database, device.place(), request.email())
                        .chain(found -> named(device, found)
                                .map(named -> CodeAnswers.found(request.email(), null, found, named))));
    }

    @POST
    @Path("/codes-by-customer-identifier")
    @Operation(summary = "List a customer's codes, by the identifier in the scanner's channel")
    public Uni<CodeAnswers.Found> listCodesByCustomerIdentifier(@Context Call call, CodeRequests.ByIdentifier request) {
        String identifier = request.customerIdentifier().strip();
        return device(call, request)
                .chain(device -> codes.ofIdentifier(
                                database,
                                device.place(),
                                device.scanner().fields().channel(),
                                identifier)
                        .chain(found ->
                                named(device, found).map(named -> CodeAnswers.found(null, identifier, found, named))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        Map<String, List<String>> errors = new TreeMap<>();
        problem.errors().forEach(error -> errors.put(error.field(), List.of(error.field() + " " + error.message())));
        return Response.status(problem.status())
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(new CodeAnswers.Refusal(false, problem.detail(), problem.code(), errors))
                .build();
    }

    @ServerExceptionMapper
    Response refuseRouting(WebApplicationException failure, RoutingContext http) {
        return refuse(failure, http);
    }

    private Uni<Device> device(Call call, CodeRequests.OfAPromotion request) {
        Caller caller = call.caller();
        return Entries.scannerOf(caller)
                .map(found -> found.filter(Entry::isActive)
                        .orElseThrow(() -> Problem.forbidden(
                                "not_a_device_token",
                                "This key is no active scanner's device token. Give its id to one as api_key_id.")))
                .invoke(() -> {
                    if (!request.organizationIdentifier()
                            .strip()
                            .equals(caller.accountId().value())) {
                        throw Problem.forbidden(
                                "other_organization",
                                "organization_identifier must be the id of the account that the scanner belongs to.");
                    }
                })
                .chain(scanner -> Entries.byUuid(EntryType.PROMOTION, caller, request.promotionIdentifier())
                        .map(promotion -> new Device(caller, scanner, promotion)));
    }

    private static Uni<CatalogueId> location(Device device, @Nullable Long given) {
        CatalogueId own = device.scanner().fields().locationId();
        if (given == null && own == null) {
            throw Problem.invalid("location_id", "is required, because this scanner has no location");
        }
        return (given == null
                        ? Entries.get(
                                EntryType.LOCATION,
                                device.caller(),
                                requireNonNull(own).value())
                        : Entries.byNumber(EntryType.LOCATION, device.caller(), given))
                .map(location -> Optional.of(location)
                        .filter(Entry::isActive)
                        .orElseThrow(() -> Problem.invalid("location_id", "must be an active location"))
                        .id());
    }

    private Uni<CodeAnswers.Checked> checked(Device device, Code code) {
        return named(device, List.of(code))
                .map(named -> CodeAnswers.checked(code, named, device.scanner().fields(), publicUrl));
    }

    private static Uni<CodeAnswers.Referenced> named(Device device, List<Code> codes) {
        List<CatalogueId> ids = codes.stream()
                .map(Code::view)
                .flatMap(code -> Stream.concat(
                        Stream.of(code.productId(), code.locationId()), Stream.ofNullable(code.redemptionLocationId())))
                .distinct()
                .toList();
        return Entries.among(EntryType.PRODUCT, device.caller(), ids)
                .chain(products -> Entries.among(EntryType.LOCATION, device.caller(), ids)
                        .map(locations -> new CodeAnswers.Referenced(products, locations)));
    }
}
