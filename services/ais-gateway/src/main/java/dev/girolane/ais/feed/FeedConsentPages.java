package dev.girolane.ais.feed;

import dev.girolane.bank.BankAdvice;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Malformed;
import dev.girolane.psd2.Notices;
import dev.girolane.runtime.language.Language;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Where the holder of a collection account goes to approve its reading, and comes back to. */
@Path(FeedConsents.PATH)
@Open
@Cancellable(false)
public class FeedConsentPages {
    private static final String TOKEN = "[a-z]+_[0-9a-z]+\\.[0-9a-z]+";
    private static final int RELOAD_SECONDS = 3;

    private final FeedConsents consents;
    private final ReadFeed reader;

    FeedConsentPages(FeedConsents consents, ReadFeed reader) {
        this.consents = consents;
        this.reader = reader;
    }

    @GET
    @Path("/{token: " + TOKEN + "}")
    @Operation(hidden = true)
    public Uni<Response> approveFeed(@RestPath String token) {
        return consents.byToken(token)
                .chain(feed -> consents.begin(feed, token)
                        .call(() -> reader.wake(feed.id()))
                        .map(pending -> pending.map(
                                        one -> one.page() != null ? Pages.redirect(303, one.page()) : inApp(token))
                                .orElseGet(FeedConsentPages::approved)));
    }

    /** A timer may have found the approval first, and the link is then spent. */
    @GET
    @Path("/return")
    @Operation(hidden = true)
    public Uni<Response> comeBackToFeed(
            @RestQuery @Nullable String state,
            @RestQuery @Nullable String code,
            @RestQuery @Nullable String confirmationCode,
            @RestQuery @Nullable String waiting) {
        String token = state != null && state.matches(TOKEN) ? state : "";
        String given = Malformed.text("code", confirmationCode != null ? confirmationCode : code, 4_096);
        return consents.byToken(token)
                .chain(feed -> consents.finish(feed, token, given).call(() -> reader.wake(feed.id())))
                .map(adopted -> adopted
                        ? approved()
                        : waiting != null
                                ? inApp(token)
                                : page(
                                        200,
                                        "Not approved",
                                        "The bank has not confirmed the consent. Open the approval link to try again."))
                .onFailure(Problem.class)
                .recoverWithItem(spent -> page(
                        200,
                        "Nothing is left to approve",
                        "Open the collection account in the portal to see that it is read."));
    }

    /** Whoever has the link acts for the operator, and so is told the bank's own reason. */
    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return BankRefusal.isClear(failure)
                ? page(422, "The bank refused", BankAdvice.about(failure).detail())
                : Notices.refusal(failure, http);
    }

    private static Response approved() {
        return page(200, "Approved", "The account is now read from the bank. You can close this window.");
    }

    private static Response inApp(String token) {
        return Response.fromResponse(page(
                        200,
                        "Approve in your bank's app",
                        "Your bank has asked you to allow the reading of this account. This page goes on by itself."))
                .header(
                        "Refresh",
                        RELOAD_SECONDS + "; url=" + FeedConsents.PATH + "/return?waiting=true&state=" + token)
                .build();
    }

    private static Response page(int status, String title, String text) {
        return Pages.html(status, Pages.message(Language.EN, title, text));
    }
}
