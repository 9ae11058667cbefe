package dev.girolane.orders.partner;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The customer's own pages. Opening a link changes nothing, because mail scanners open links too. */
@Path("/customers/{id}")
@Open
@Cancellable(false)
public class CustomerResource {
    private static final String RULE = "It needs from 12 to 200 characters.";

    private final Logins logins;
    private final Database database;

    /** @param ticket makes the form one for a new password */
    public record Sheet(
            String title,
            String text,
            @Nullable String alert,
            @Nullable String button,
            @Nullable String ticket,
            List<Detail> details) {}

    public record Detail(String name, String value) {}

    @CheckedTemplate(basePath = "")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance customer(Sheet page);
    }

    CustomerResource(Logins logins, Database database) {
        this.logins = logins;
        this.database = database;
    }

    @GET
    @Operation(hidden = true)
    public Response askToSignIn() {
        return signInPage(200, null);
    }

    @POST
    @Operation(hidden = true)
    public Uni<Response> signIn(@RestPath String id, @RestForm @Nullable String password) {
        return logins.isPassword(id, requireNonNullElse(password, ""))
                .chain(right -> right
                        ? subscription(id, "Your subscription")
                        : Steps.just(signInPage(401, "That is not the password.")));
    }

    @GET
    @Path("/password")
    @Operation(hidden = true)
    public Uni<Response> askForPassword(@RestPath String id, @RestQuery @Nullable String ticket) {
        String given = requireNonNullElse(ticket, "");
        return logins.checkTicket(id, given).map(valid -> passwordPage(200, given, null));
    }

    @POST
    @Path("/password")
    @Operation(hidden = true)
    public Uni<Response> setPassword(
            @RestPath String id, @RestForm @Nullable String ticket, @RestForm @Nullable String password) {
        String given = requireNonNullElse(ticket, "");
        return logins.checkTicket(id, given)
                .chain(() -> password == null || password.length() < 12 || password.length() > 200
                        ? Steps.just(passwordPage(422, given, "Choose another password. " + RULE))
                        : logins.setPassword(id, given, password)
                                .chain(() -> subscription(id, "Your password is set")));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        return show(
                problem.status(),
                new Sheet(
                        "This page cannot be shown",
                        problem.status() < 500 ? problem.detail() : "Please try again in a moment.",
                        null,
                        null,
                        null,
                        List.of()));
    }

    private Uni<Response> subscription(String id, String title) {
        return PartnerOrders.ofCustomer(database, id).map(order -> {
            List<Detail> details = new ArrayList<>();
            order.quote().bill().lines().forEach(line -> details.add(new Detail(line.name(), "× " + line.quantity())));
            details.add(new Detail(
                    order.cancellation() == null ? "Runs until" : "Cancelled on",
                    order.expiresOn().toString()));
            return show(200, new Sheet(title, order.customer().legalName(), null, null, null, details));
        });
    }

    private static Response signInPage(int status, @Nullable String alert) {
        return show(
                status,
                new Sheet(
                        "Sign in", "Give your password to see your subscription.", alert, "Sign in", null, List.of()));
    }

    private static Response passwordPage(int status, String ticket, @Nullable String alert) {
        return show(status, new Sheet("Choose a password", RULE, alert, "Set the password", ticket, List.of()));
    }

    private static Response show(int status, Sheet sheet) {
        return Pages.html(status, Templates.customer(sheet));
    }
}
