package dev.girolane.collections.payment;

import dev.girolane.collections.payment.rules.Attempt;
import dev.girolane.collections.payment.rules.Charges;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.collections.payment.rules.Progress;
import dev.girolane.collections.payment.rules.Terms;
import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.payment.PaymentMethod;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.messaging.Fact;
import dev.girolane.money.Money;
import dev.girolane.runtime.Platform;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows a payment as the API and the events do. */
@Singleton
public final class PaymentViews {
    private final String publicUrl;

    PaymentViews(Platform platform) {
        this.publicUrl = platform.publicUrl();
    }

    /** Girolane's own checkout page, which every payment has. */
    public static String pagePath(PaymentId id) {
        return "/checkout/" + id;
    }

    /** The page that the payer is sent to first. */
    public static String checkoutPath(Payment payment) {
        Details.Origin origin = payment.details().origin();
        return origin == null || origin.checkoutPath() == null ? pagePath(payment.id()) : origin.checkoutPath();
    }

    public static boolean hasQrCode(Payment payment) {
        return payment.allows(PaymentMethod.BANK_TRANSFER)
                && payment.terms().amount().currency().getCurrencyCode().equals("EUR");
    }

    public PaymentView of(Payment payment) {
        Terms terms = payment.terms();
        Details details = payment.details();
        Progress progress = payment.progress();
        Charges charges = payment.funds().charges();
        Money fee = charges.fee()
                .plus(
                        payment.status() == PaymentStatus.REVERSED
                                ? charges.applicationFeeKept()
                                : charges.applicationFee());
        return new PaymentView(
                terms.id(),
                terms.account(),
                progress.status(),
                progress.version(),
                terms.mode() == Mode.SANDBOX,
                terms.amount().minorUnits(),
                terms.amount().currency(),
                progress.received().minorUnits(),
                payment.funds().refunded().minorUnits(),
                payment.funds().owed().minorUnits(),
                terms.series(),
                progress.late(),
                progress.failureReason(),
                fee.minorUnits(),
                payment.hasSettled()
                        ? progress.credited().minus(fee).atLeastZero().minorUnits()
                        : 0,
                details.applicationFee(),
                charges.applicationFeeReturned().minorUnits(),
                !payment.isDirect(),
                progress.attempts().stream().map(Attempt::view).toList(),
                // A challenge deposit shows its payer in its verdict, and only when asked to.
                details.challenge() ? null : progress.payer(),
                terms.customer(),
                terms.reference(),
                details.description(),
                details.methods(),
                details.items(),
                details.country(),
                details.locale(),
                Objects.toString(details.successUrl(), null),
                Objects.toString(details.failureUrl(), null),
                details.metadata(),
                details.onLate(),
                publicUrl + checkoutPath(payment),
                terms.expiresAt(),
                terms.createdAt(),
                progress.settledAt(),
                transfer(payment));
    }

    public Fact fact(String type, Payment payment) {
        return new Fact(
                Topic.PAYMENTS,
                type,
                payment.mode(),
                payment.terms().account(),
                payment.id().value(),
                payment.details().traceparent(),
                of(payment).withoutPersonalData());
    }

    private PaymentView.@Nullable Transfer transfer(Payment payment) {
        Details.Payee payee = payment.details().payee();
        return !payment.allows(PaymentMethod.BANK_TRANSFER)
                ? null
                : PaymentView.Transfer.to(
                        payee.holder(),
                        payee.iban(),
                        payee.bic(),
                        payment.terms().transferReference(),
                        hasQrCode(payment) ? publicUrl + pagePath(payment.id()) + "/qr.png" : null);
    }
}
