package dev.girolane.collections.checkout;

import dev.girolane.collections.attempt.StartAttempt;
import dev.girolane.collections.banks.BankDirectory;
import dev.girolane.collections.payment.PaymentApi;
import dev.girolane.collections.payment.PaymentViews;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Steps;
import dev.girolane.events.instruction.BankView;
import dev.girolane.events.json.Json;
import dev.girolane.events.payment.PaymentMethod;
import dev.girolane.money.Bic;
import dev.girolane.web.page.Pages;
import dev.girolane.web.page.Urls;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.arc.All;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Renders the checkout, and decides where a payer goes next. */
@Singleton
public final class Checkout {
    private final BankDirectory banks;
    private final StartAttempt starter;
    private final Map<String, PaymentApi> apis;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance payment(CheckoutPage page);

        static native TemplateInstance message(String title, String text);
    }

    Checkout(BankDirectory banks, StartAttempt starter, @All List<PaymentApi> apis) {
        this.banks = banks;
        this.starter = starter;
        this.apis = apis.stream().collect(Collectors.toUnmodifiableMap(PaymentApi::name, Function.identity()));
    }

    public static Response message(int status, String title, String text) {
        return Pages.html(status, Templates.message(title, text).render());
    }

    /** A failure, in words for a payer. */
    public static Response refusal(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        if (problem.status() == 404) {
            return message(
                    404,
                    "We cannot find this payment",
                    "Check that the link is complete, or ask the seller for a new one.");
        }
        return message(
                problem.status(),
                "Something went wrong",
                problem.status() >= 500 ? "Please reload this page in a moment." : problem.detail());
    }

    public Uni<Response> show(Payment payment) {
        return render(200, payment, null);
    }

    /** Sends the payer to their bank, or shows them why not. */
    public Uni<Response> goToBank(Payment payment, Bic bank, String payerIp) {
        if (!Stage.of(payment).isOpen()) {
            return Steps.just(sendOn(payment));
        }
        return starter.start(payment, bank, payerIp)
                .map(next -> Pages.redirect(303, next))
                .onFailure(Problem.class)
                .recoverWithUni(problem -> render(problem.status(), payment, problem.detail()));
    }

    /** Back to the merchant once there is an outcome and somewhere to go, and otherwise to the page that tells of it. */
    Response sendOn(Payment payment) {
        String page = Stage.of(payment) == Stage.CHOOSE
                ? PaymentViews.checkoutPath(payment)
                : PaymentViews.pagePath(payment.id());
        return Pages.redirect(302, merchantUrl(payment).orElseGet(() -> URI.create(page)));
    }

    Uni<Response> render(int status, Payment payment, @Nullable String notice) {
        boolean offersBanks = Stage.of(payment).isOpen() && payment.allows(PaymentMethod.BANK_REDIRECT);
        Uni<List<BankView>> choice =
                offersBanks ? banks.in(payment.mode()).onFailure().recoverWithItem(List.of()) : Steps.just(List.of());
        return choice.map(known -> Pages.html(
                status,
                Templates.payment(new CheckoutPage(
                                payment, known, notice, merchantUrl(payment).orElse(null)))
                        .render()));
    }

    private Optional<URI> merchantUrl(Payment payment) {
        Stage stage = Stage.of(payment);
        URI url = stage.isOpen()
                ? null
                : stage.isSuccess()
                        ? payment.details().successUrl()
                        : payment.details().failureUrl();
        Details.Origin origin = payment.details().origin();
        PaymentApi api = origin == null ? null : apis.get(origin.api());
        return Optional.ofNullable(url)
                .map(base -> api != null
                        ? api.withReturnParameters(base, payment)
                        : Urls.withParameter(
                                Urls.withParameter(
                                        base, "payment_id", payment.id().value()),
                                "status",
                                Json.name(payment.status())));
    }
}
