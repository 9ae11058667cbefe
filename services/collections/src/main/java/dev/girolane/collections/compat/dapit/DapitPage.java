package dev.girolane.collections.compat.dapit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.payin.checkout.Checkout;
import dev.girolane.collections.payin.checkout.CheckoutOptions;
import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.database.Steps;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Dapit's hosted checkout. Opening it makes the invoice. */
@Path(DapitPage.PATH)
@Open
@Cancellable(false)
public class DapitPage {
    static final String PATH = "/checkout/pay.html";

    private final Sessions sessions;
    private final Checkout checkout;

    DapitPage(Sessions sessions, Checkout checkout) {
        this.sessions = sessions;
        this.checkout = checkout;
    }

    static String pathOf(String token) {
        return PATH + "?session=" + token;
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> show(@Context RoutingContext http, @RestQuery("session") @Nullable String token) {
        return find(token)
                .chain(session -> session.hasEndedUnpaid() ? Steps.just(session) : sessions.invoice(session))
                .chain(session -> checkout.show(
                        session.payment(),
                        new Visitor(http),
                        new CheckoutOptions(
                                null,
                                null,
                                List.of(),
                                List.of(),
                                false,
                                session.invoiceNumber(),
                                pathOf(session.token()),
                                session.status() == Session.Status.POLLING)));
    }

    @POST
    @Operation(hidden = true)
    public Uni<Response> sayPaid(@RestQuery("session") @Nullable String token) {
        return find(token)
                .chain(sessions::startPolling)
                .map(session -> Pages.redirect(303, URI.create(pathOf(session.token()))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Checkout.refusal(failure, http);
    }

    private Uni<Session> find(@Nullable String token) {
        return sessions.withToken(requireNonNullElse(token, ""));
    }
}
