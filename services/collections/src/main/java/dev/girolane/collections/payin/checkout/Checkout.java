package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.bank.client.BankDirectory;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.attempt.FollowAttempts;
import dev.girolane.collections.payin.attempt.StartAttempt;
import dev.girolane.collections.payin.branding.Brand;
import dev.girolane.collections.payin.branding.Brands;
import dev.girolane.collections.payin.payment.ReadPayment;
import dev.girolane.database.Steps;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.money.Bic;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Renders the checkout, and decides where a payer goes next. */
@Singleton
public final class Checkout {
    private final BankDirectory banks;
    private final Brands brands;
    private final StartAttempt starter;
    private final ReadPayment payments;
    private final FindWhereabouts whereabouts;
    private final ShopUrls shops;
    private final MandateOffers mandates;
    private final Clock clock;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance payment(CheckoutPage page);
    }

    Checkout(
            BankDirectory banks,
            Brands brands,
            StartAttempt starter,
            ReadPayment payments,
            FindWhereabouts whereabouts,
            ShopUrls shops,
            MandateOffers mandates,
            Clock clock) {
        this.mandates = mandates;
        this.banks = banks;
        this.brands = brands;
        this.starter = starter;
        this.payments = payments;
        this.whereabouts = whereabouts;
        this.shops = shops;
        this.clock = clock;
    }

    /** A failure, in words for a payer. Only English has the exact cause. */
    public static Response refusal(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        if (problem.status() >= 500) {
            return Problems.response(problem, http);
        }
        Words words = new Visitor(http).words();
        String phrase = problem.status() == 404 ? "not_found" : "error";
        String text =
                problem.status() == 404 ? words.say(phrase + ".text") : words.exactOr(problem.detail(), "error.text");
        return Pages.html(problem.status(), Pages.message(words.language(), words.say(phrase + ".title"), text));
    }

    public Uni<Response> show(Payment payment, Visitor visitor, CheckoutOptions extras) {
        return render(200, situation(payment, visitor.awaitsAnAnswer()), visitor.wordsFor(payment), extras, null);
    }

    /** Says how the payment ended, at a compatible API's URL that is gone by then. */
    public Uni<Response> showGone(Payment payment, Visitor visitor) {
        return render(410, situation(payment, false), visitor.wordsFor(payment), CheckoutOptions.NONE, null);
    }

    /** For a compatible API's own template, which offers no bank and has no brand. */
    public CheckoutPage plainPage(Payment payment, Visitor visitor) {
        Situation situation = situation(payment, false);
        return new CheckoutPage(
                situation.payment(),
                situation.stage(),
                visitor.wordsFor(payment),
                CheckoutOptions.NONE,
                Brand.NONE,
                List.of(),
                null,
                List.of(),
                shops.wayBack(situation).orElse(null),
                null);
    }

    /** Sends the payer to their bank, or shows them why not. */
    public Uni<Response> goToBank(Payment payment, Bic bank, Visitor visitor) {
        Words words = visitor.wordsFor(payment);
        if (!situation(payment, false).stage().isOpen()) {
            return Steps.just(sendOn(payment, false));
        }
        return starter.start(payment, bank, visitor.address())
                .map(next -> Pages.redirect(303, next))
                .onFailure(Problem.class)
                .recoverWithUni(problem -> payments.any(payment.id())
                        .chain(after -> render(
                                problem.status(),
                                situation(after, false),
                                words,
                                CheckoutOptions.NONE,
                                problem.code().equals(AttemptRules.TOO_MANY)
                                        ? words.say("too_many")
                                        : words.exactOr(problem.detail(), "not_started"))));
    }

    /** Shows the checkout again instead, if the payer could pay twice and their page did not say so. */
    Uni<Response> goToBankIfWarned(
            FollowAttempts.Refreshed latest,
            Bic bank,
            @Nullable String warning,
            @Nullable String agreed,
            Visitor visitor) {
        Payment payment = latest.payment();
        Situation situation = situation(payment, latest.unanswered());
        return banksFor(situation).chain(known -> {
            boolean unwarned = situation.stage().isInDoubt()
                    ? !CheckoutPage.WARNED_OF_DOUBT.equals(warning)
                    : warning == null && !situation.stillOpenAt(known, bank).isEmpty();
            return unwarned
                    ? render(409, situation, visitor.wordsFor(payment), CheckoutOptions.NONE, null)
                    : goToBankIfAgreed(situation, bank, agreed, visitor);
        });
    }

    /** @param agreed the digest of the mandate that the payer ticked */
    private Uni<Response> goToBankIfAgreed(Situation situation, Bic bank, @Nullable String agreed, Visitor visitor) {
        Payment payment = situation.payment();
        if (payment.details().setsUpMandate() == null) {
            return goToBank(payment, bank, visitor);
        }
        Words words = visitor.wordsFor(payment);
        return offer(situation, words)
                .chain(offer -> offer.isPresent() && !offer.get().digest().equals(agreed)
                        ? render(
                                422,
                                situation,
                                words,
                                CheckoutOptions.NONE,
                                words.say(agreed == null ? "mandate.must_agree" : "mandate.changed"))
                        : Steps.ifPresent(offer, text -> mandates.agree(payment, text, words, visitor.trace()))
                                .chain(() -> goToBank(payment, bank, visitor)));
    }

    private Uni<Optional<MandateText>> offer(Situation situation, Words words) {
        return situation.stage().isOpen() ? mandates.offer(situation.payment(), words) : Steps.just(Optional.empty());
    }

    /** Back to the merchant once there is an outcome, somewhere to go and nothing to explain, and otherwise to the checkout. */
    Response sendOn(Payment payment, boolean unanswered) {
        Situation situation = situation(payment, unanswered);
        // Never a compatible API's own page: anyone with the payment's id can get here, and that URL opens the payer's
        // data.
        URI page = URI.create(
                PaymentViews.pagePath(payment.id()) + (unanswered ? "?" + Visitor.UNANSWERED + "=true" : ""));
        return Pages.redirect(
                302,
                situation.hasStrayMoney() ? page : shops.ofOutcome(situation).orElse(page));
    }

    Situation situation(Payment payment, boolean unanswered) {
        Situation known = Situation.of(payment, clock.instant());
        return unanswered ? known.unanswered() : known;
    }

    private Uni<Response> render(
            int status, Situation situation, Words words, CheckoutOptions extras, @Nullable String notice) {
        Payment payment = situation.payment();
        String said = notice == null && situation.lastTryReachedNoBank() ? words.say("not_started") : notice;
        URI shop = shops.wayBack(situation).orElse(null);
        return banksFor(situation)
                .chain(known -> whereabouts
                        .of(situation)
                        .chain(money -> brands.of(payment.terms().account())
                                .chain(brand -> offer(situation, words)
                                        .map(mandate -> new CheckoutPage(
                                                situation.payment(),
                                                situation.stage(),
                                                words,
                                                extras,
                                                brand,
                                                preferredFirst(known, payment),
                                                said,
                                                money.inWords(words),
                                                shop,
                                                mandate.orElse(null))))))
                .map(page -> Pages.showingImage(status, Templates.payment(page), extras.image()));
    }

    private Uni<List<BankView>> banksFor(Situation situation) {
        Payment payment = situation.payment();
        return situation.stage().isOpen() && payment.allows(PaymentMethod.BANK_REDIRECT)
                ? banks.in(payment.mode()).onFailure().recoverWithItem(List.of())
                : Steps.just(List.of());
    }

    private static List<BankView> preferredFirst(List<BankView> known, Payment payment) {
        PaymentDetails.Origin origin = payment.details().origin();
        Bic preferred = origin == null ? null : origin.preferredBank();
        return known.stream()
                .sorted(Comparator.comparing(bank -> !bank.bic().equals(preferred)))
                .toList();
    }
}
