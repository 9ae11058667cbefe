package dev.girolane.pis.transfer;

import dev.girolane.psd2.Notices;
import dev.girolane.runtime.language.Language;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Keeps an operator company while they sign transfers in their bank's app. */
@Path("/banks/{id: " + AuthoriseTransfers.SIGNING_ID + "}")
@Open
@Cancellable(false)
public class SigningPage {
    private static final int RELOAD_SECONDS = 3;

    private final AuthoriseTransfers authoriser;

    SigningPage(AuthoriseTransfers authoriser) {
        this.authoriser = authoriser;
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> awaitSignature(@RestPath String id) {
        return authoriser
                .await(id)
                .map(next -> next.map(page -> Pages.redirect(303, page)).orElseGet(SigningPage::waiting));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Notices.refusal(failure, http);
    }

    private static Response waiting() {
        String text =
                "Your bank has asked you to approve in its app. If it asks for each transfer by itself, keep this page open until the last.";
        return Response.fromResponse(Pages.html(200, Pages.message(Language.EN, "Approve in your bank's app", text)))
                .header("Refresh", RELOAD_SECONDS)
                .build();
    }
}
