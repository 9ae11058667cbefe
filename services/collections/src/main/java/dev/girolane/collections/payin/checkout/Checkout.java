package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.bank.client.BankDirectory;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.attempt.StartAttempt;
import dev.girolane.collections.payin.branding.Brands;
import dev.girolane.collections.payin.payment.PaymentApi;
import dev.girolane.database.Steps;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.money.Bic;
import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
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
import java.util.Comparator;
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
    private final Brands brands;
    private final StartAttempt starter;
    private final Map<String, PaymentApi> apis;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance payment(CheckoutPage page);
    }

    Checkout(BankDirectory banks, Brands brands, StartAttempt starter, @All List<PaymentApi> apis) {
        this.banks = banks;
        this.brands = brands;
        this.starter = starter;
        this.apis = apis.stream().collect(Collectors.toUnmodifiableMap(PaymentApi::name, Function.identity()));
    }

    /** @param phrase the key that its title and its text share */
    public static Response message(int status, Words words, String phrase) {
        return message(status, words, words.say(phrase + ".title"), words.say(phrase + ".text"));
    }

    /** A failure, in words for a payer. Only English has the exact cause. */
    public static Response refusal(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        Words words = new Visitor(http).words();
        if (problem.status() == 404) {
            return message(404, words, "not_found");
        }
        return problem.status() < 500 && words.language() == Language.EN
                ? message(problem.status(), words, words.say("error.title"), problem.detail())
                : message(problem.status(), words, "error");
    }

    public Uni<Response> show(Payment payment, Visitor visitor, CheckoutOptions extras) {
        return render(200, payment, visitor.wordsFor(payment), extras, null);
    }

    /** Sends the payer to their bank, or shows them why not. */
    public Uni<Response> goToBank(Payment payment, Bic bank, Visitor visitor) {
        Words words = visitor.wordsFor(payment);
        if (!Stage.of(payment).isOpen()) {
            return Steps.just(sendOn(payment));
        }
        Phrasebook.handOn(visitor.http(), words);
        return starter.start(payment, bank, visitor.address())
                .map(next -> Pages.redirect(303, next))
                .onFailure(Problem.class)
                .recoverWithUni(problem -> render(
                        problem.status(),
                        payment,
                        words,
                        CheckoutOptions.NONE,
                        words.exactOr(problem.detail(), "not_started")));
    }

    /** Back to the merchant once there is an outcome and somewhere to go, and otherwise to the page that tells of it. */
    Response sendOn(Payment payment) {
        // Never a compatible API's own page: anyone with the payment's id can get here, and that URL opens the payer's
        // data.
        String page = PaymentViews.pagePath(payment.id());
        return Pages.redirect(302, merchantUrl(payment).orElseGet(() -> URI.create(page)));
    }

    Uni<Response> render(int status, Payment payment, Words words, CheckoutOptions extras, @Nullable String notice) {
        boolean offersBanks = Stage.of(payment).isOpen() && payment.allows(PaymentMethod.BANK_REDIRECT);
        Uni<List<BankView>> choice =
                offersBanks ? banks.in(payment.mode()).onFailure().recoverWithItem(List.of()) : Steps.just(List.of());
        return choice.chain(known -> brands.of(payment.terms().account())
                        .map(brand -> new CheckoutPage(
                                payment,
                                words,
                                extras,
                                brand,
                                preferredFirst(known, payment),
                                notice,
                                merchantUrl(payment).orElse(null))))
                .map(page -> Pages.showingImage(status, Templates.payment(page), extras.image()));
    }

    private static Response message(int status, Words words, String title, String text) {
        return Pages.html(status, Pages.message(words.language(), title, text));
    }

    private static List<BankView> preferredFirst(List<BankView> known, Payment payment) {
        PaymentDetails.Origin origin = payment.details().origin();
        Bic preferred = origin == null ? null : origin.preferredBank();
        return known.stream()
                .sorted(Comparator.comparing(bank -> !bank.bic().equals(preferred)))
                .toList();
    }

    private Optional<URI> merchantUrl(Payment payment) {
        Stage stage = Stage.of(payment);
        URI url = stage.isOpen()
                ? null
                : stage.isSuccess()
                        ? payment.details().successUrl()
                        : payment.details().failureUrl();
        PaymentDetails.Origin origin = payment.details().origin();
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
