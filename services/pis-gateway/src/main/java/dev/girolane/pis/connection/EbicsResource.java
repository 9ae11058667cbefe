package dev.girolane.pis.connection;

import dev.girolane.pis.ebics.EbicsConnection;
import dev.girolane.pis.ebics.EbicsRequests;
import dev.girolane.pis.ebics.ManageEbics;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.OptionalBody;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** The steps that only a connection with the profile {@code ebics} has. */
@Path("/v1/bank-connections")
@Tag(name = "Banks")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class EbicsResource {
    private final ManageEbics ebics;
    private final Idempotency idempotency;

    EbicsResource(ManageEbics ebics, Idempotency idempotency) {
        this.ebics = ebics;
        this.idempotency = idempotency;
    }

    @POST
    @Path("/{id}/send-keys")
    @RequiresScope(Scope.BANKS_WRITE)
    @Operation(
            summary = "Make an EBICS connection's keys, and send them to the bank",
            description = "It sends INI and HIA. After a suspension it makes new keys.")
    @APIResponseSchema(value = ConnectionView.class, responseCode = "200")
    public Uni<Answer> sendEbicsKeys(@Context Call call, @RestPath String id) {
        return once(call, () -> ebics.sendKeys(call.caller(), id));
    }

    @GET
    @Path("/{id}/letters")
    @RequiresScope(Scope.BANKS_WRITE)
    @Produces({"application/pdf", MediaType.WILDCARD})
    @Operation(summary = "Download the INI and HIA letters, to sign and send to the bank")
    public Uni<Response> getEbicsLetters(@Context Call call, @RestPath String id) {
        return ebics.letters(call.caller(), id)
                .map(pdf -> Response.ok(pdf, "application/pdf")
                        .header("Content-Disposition", "attachment; filename=\"ebics-letters.pdf\"")
                        .build());
    }

    @POST
    @Path("/{id}/fetch-bank-keys")
    @RequiresScope(Scope.BANKS_WRITE)
    @Operation(
            summary = "Fetch the bank's EBICS keys",
            description =
                    "It works once the bank has activated the user. The keys are not used until you have confirmed them.")
    @APIResponseSchema(value = ConnectionView.class, responseCode = "200")
    public Uni<Answer> fetchEbicsBankKeys(@Context Call call, @RestPath String id) {
        return once(call, () -> ebics.fetchBankKeys(call.caller(), id));
    }

    @POST
    @Path("/{id}/confirm-bank-keys")
    @RequiresScope(Scope.BANKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Confirm the bank's EBICS keys by the hashes that it has published",
            description = "The connection is then active.")
    @APIResponseSchema(value = ConnectionView.class, responseCode = "200")
    public Uni<Answer> confirmEbicsBankKeys(
            @Context Call call, @RestPath String id, EbicsRequests.BankKeyHashes hashes) {
        return once(call, () -> ebics.confirmBankKeys(call.caller(), id, hashes));
    }

    @POST
    @Path("/{id}/change-keys")
    @RequiresScope(Scope.BANKS_WRITE)
    @Operation(
            summary = "Replace an EBICS connection's keys",
            description = "The old keys sign for the new ones, so no letters are needed.")
    @APIResponseSchema(value = ConnectionView.class, responseCode = "200")
    public Uni<Answer> changeEbicsKeys(@Context Call call, @RestPath String id) {
        return once(call, () -> ebics.changeKeys(call.caller(), id));
    }

    @POST
    @Path("/{id}/suspend")
    @RequiresScope(Scope.BANKS_WRITE)
    @Operation(
            summary = "Suspend an EBICS connection's keys, here and at the bank",
            description = "To use it again, send new keys and new letters.")
    @APIResponseSchema(value = ConnectionView.class, responseCode = "200")
    public Uni<Answer> suspendEbicsKeys(@Context Call call, @RestPath String id) {
        return once(call, () -> ebics.suspend(call.caller(), id));
    }

    @POST
    @Path("/{id}/fetch")
    @RequiresScope(Scope.BANKS_WRITE)
    @Operation(
            summary = "Have an EBICS connection download now",
            description = "With `from`, it also asks again for the files of those days, as far as the bank keeps them.")
    @RequestBody(
            required = false,
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = EbicsRequests.DaysToFetch.class)))
    @APIResponseSchema(value = ConnectionView.class, responseCode = "200")
    public Uni<Answer> fetchEbicsFiles(@Context Call call, @RestPath String id, @Nullable String body) {
        EbicsRequests.DaysToFetch days = OptionalBody.read(
                        body, EbicsRequests.DaysToFetch.class, "the dates from and to")
                .orElse(new EbicsRequests.DaysToFetch(null, null));
        return once(call, () -> ebics.fetchNow(call.caller(), id, days));
    }

    private Uni<Answer> once(Call call, Supplier<Uni<EbicsConnection>> step) {
        return idempotency.once(call, () -> step.get().map(connection -> Answer.ok(ConnectionView.of(connection))));
    }
}
