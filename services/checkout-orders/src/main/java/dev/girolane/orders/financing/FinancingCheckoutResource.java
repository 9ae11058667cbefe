package dev.girolane.orders.financing;

import static dev.girolane.database.PanacheTransactions.PANACHE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.FinancedOrderView.Lease;
import dev.girolane.money.Country;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The checkout in the shop's frame. It needs no cookie and no script, because browsers deny frames the one and shops may strip the other. */
@Path("/financing/{token}")
@Open
@Cancellable(false)
public class FinancingCheckoutResource {
    private final FinancedOrders orders;
    private final boolean allowHttp;

    @CheckedTemplate(basePath = "financing")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance details(CheckoutPage page, List<Lease> leases, @Nullable String alert);

        static native TemplateInstance review(
                CheckoutPage page, Lease lease, FinancedOrderView.Applicant applicant, @Nullable String alert);

        static native TemplateInstance ended(CheckoutPage page, boolean cancelled);
    }

    FinancingCheckoutResource(FinancedOrders orders, Platform platform) {
        this.orders = orders;
        this.allowHttp = platform.allowHttp();
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> show(@Context RoutingContext http, @RestPath String token, @RestQuery @Nullable String edit) {
        return OrderKey.ofToken(token)
                .get()
                .chain(order -> edit != null && order.isOpen()
                        ? details(200, order, page(http, order, token), null)
                        : present(http, 200, order, token, null));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    @Operation(hidden = true)
    public Uni<Response> apply(
            @Context RoutingContext http, @RestPath String token, MultivaluedMap<String, String> fields) {
        ApplicationForm form = new ApplicationForm(fields.keySet().stream()
                .collect(Collectors.toMap(Function.identity(), name -> requireNonNullElse(fields.getFirst(name), ""))));
        return PANACHE.transaction(transaction -> OrderKey.ofToken(token)
                .lock()
                .map(StoredFinancedOrder::order)
                .chain(order -> FinancedOrders.leases(order.header().mode(), order.cart())
                        .chain(leases -> apply(transaction, http, token, order, leases, form))));
    }

    private Uni<Response> apply(
            Transaction transaction,
            RoutingContext http,
            String token,
            FinancedOrder order,
            List<Lease> leases,
            ApplicationForm form) {
        Country country = order.cart().country();
        Set<String> faults = form.faults(country);
        CheckoutPage page = new CheckoutPage(http, order, token, form, faults);
        Optional<Lease> chosen = leases.stream().filter(page::isChosen).findFirst();
        if (order.isOpen() && (chosen.isEmpty() || !faults.isEmpty())) {
            return Steps.just(framed(
                    422, order, Templates.details(page, leases, page.say(faults.isEmpty() ? "bad_term" : "mend"))));
        }
        return orders.change(
                        transaction,
                        Call.of(http),
                        OrderKey.ofToken(token),
                        (locked, now) -> locked.isOpen()
                                ? locked.appliedFor(form.applicant(country), chosen.orElseThrow(), now)
                                : locked)
                .replaceWith(Pages.redirect(303, URI.create(page.path())));
    }

    /**
     * The answer shows in the frame, so that a refusal stays in the shop's page. After a signature the frame's script leaves for the
     * shop's confirmation, and without it the frame has a link there.
     *
     * @param framed absent if the answer fills the whole window, which then goes straight to the confirmation
     */
    @POST
    @Path("/sign")
    @Operation(hidden = true)
    public Uni<Response> sign(
            @Context RoutingContext http,
            @RestPath String token,
            @RestForm @Nullable String name,
            @RestForm @Nullable String accept,
            @RestForm @Nullable String version,
            @RestForm @Nullable String framed) {
        Call call = Call.of(http);
        OrderKey key = OrderKey.ofToken(token);
        String signer = requireNonNullElse(name, "").strip();
        if (accept == null
                || signer.isEmpty()
                || !ApplicationForm.isText(signer)
                || version == null
                || !version.matches("[0-9]{1,18}")) {
            return key.get().chain(order -> present(http, 422, order, token, "bad_signature"));
        }
        return PANACHE.transaction(transaction -> orders.change(
                                transaction,
                                call,
                                key,
                                (order, now) -> order.signed(signer, Long.parseLong(version), now))
                        .chain(() -> orders.change(transaction, call, key, FinancedOrder::decidedBySandbox)))
                .onFailure(Problem.class)
                .recoverWithUni(() -> key.get())
                // A second click on the button finds the order signed, and ends as the first did.
                .chain(order -> order.progress().signedAt() == null
                        ? present(http, 409, order, token, "changed")
                        : Steps.just(Pages.redirect(
                                303,
                                URI.create(
                                        framed == null
                                                ? page(http, order, token).confirmationUrl()
                                                : "/financing/" + token))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        int status = Problems.of(failure, http).status();
        Words words = CheckoutPage.PHRASES.following(http);
        String cause = words.say(status < 500 ? "refusal.unknown" : "refusal.later");
        // It holds nothing to click on, so any page may frame it.
        return Pages.framed(status, Pages.message(words.language(), words.say("refusal"), cause), "*");
    }

    private Uni<Response> present(
            RoutingContext http, int status, FinancedOrder order, String token, @Nullable String alertKey) {
        CheckoutPage page = page(http, order, token);
        String alert = alertKey == null ? null : page.say(alertKey);
        Lease lease = order.progress().lease();
        if (!order.isOpen()) {
            return Steps.just(framed(
                    status,
                    order,
                    Templates.ended(page, order.progress().status() == FinancedOrderView.Status.CANCELLED)));
        }
        return lease == null
                ? details(status, order, page, alert)
                : Steps.just(framed(
                        status,
                        order,
                        Templates.review(
                                page, lease, requireNonNull(order.people().applicant()), alert)));
    }

    private Uni<Response> details(int status, FinancedOrder order, CheckoutPage page, @Nullable String alert) {
        return FinancedOrders.leases(order.header().mode(), order.cart())
                .map(leases -> framed(status, order, Templates.details(page, leases, alert)));
    }

    private static CheckoutPage page(RoutingContext http, FinancedOrder order, String token) {
        Lease lease = order.progress().lease();
        return new CheckoutPage(
                http,
                order,
                token,
                ApplicationForm.of(
                        order.people().applicant(),
                        lease == null ? order.cart().months() : Integer.valueOf(lease.months())),
                Set.of());
    }

    private Response framed(int status, FinancedOrder order, TemplateInstance page) {
        String domain = order.cart().partner().domain();
        String hosts = domain.contains(":") ? domain : domain + ":*";
        String ancestors = (allowHttp ? Stream.of("https://", "http://") : Stream.of("https://"))
                .map(scheme -> scheme + hosts + " " + scheme + "*." + hosts)
                .collect(Collectors.joining(" "));
        return Pages.framed(status, page, ancestors);
    }
}
