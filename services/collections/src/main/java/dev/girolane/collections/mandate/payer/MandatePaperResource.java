package dev.girolane.collections.mandate.payer;

import dev.girolane.database.Database;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.id.MandateId;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/mandates")
@Tag(name = "Mandates")
@Cancellable(false)
public class MandatePaperResource {
    private final FindParties finder;
    private final MailMandate mails;
    private final Database database;
    private final Idempotency idempotency;
    private final String publicUrl;

    MandatePaperResource(
            FindParties finder, MailMandate mails, Database database, Idempotency idempotency, Platform platform) {
        this.finder = finder;
        this.mails = mails;
        this.database = database;
        this.idempotency = idempotency;
        this.publicUrl = platform.publicUrl();
    }

    @POST
    @Path("/{id}/send")
    @Produces(MediaType.APPLICATION_JSON)
    @RequiresScope(Scope.MANDATES_WRITE)
    @Operation(
            summary = "Mail a pending mandate's link to its customer",
            description = "The link then works for 30 days. One that has ended is replaced.")
    @APIResponseSchema(value = MandateView.class, responseCode = "200")
    public Uni<Answer> sendMandate(@Context Call call, @RestPath String id) {
        return finder.own(call.caller(), new MandateId(id))
                .chain(parties -> idempotency.once(call, database, transaction -> {
                    if (parties.customer().details().email() == null) {
                        throw Problem.conflict(
                                "no_email",
                                "The customer has no e-mail address. Add one, or pass the approval_url on yourself.");
                    }
                    return mails.invite(transaction, parties)
                            .map(stored -> Answer.ok(stored.view(publicUrl + stored.path(), null)));
                }));
    }

    @GET
    @Path("/{id}/pdf")
    @RequiresScope(Scope.MANDATES_READ)
    @Operation(summary = "Download a signed mandate")
    @APIResponse(
            responseCode = "200",
            description = "The mandate, with the evidence of its signing.",
            content =
                    @Content(
                            mediaType = MandatePdf.MEDIA_TYPE,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    public Uni<Response> downloadMandate(@Context Call call, @RestPath String id) {
        return finder.own(call.caller(), new MandateId(id)).chain(parties -> download(MandateCopy.of(parties, true)));
    }

    static Uni<Response> download(MandateCopy copy) {
        return MandatePdf.onWorker(copy)
                .map(pdf -> Response.ok(pdf, MandatePdf.MEDIA_TYPE)
                        .header("Content-Disposition", "attachment; filename=\"" + MandatePdf.FILE_NAME + "\"")
                        .header("Cache-Control", "no-store")
                        .build());
    }
}
