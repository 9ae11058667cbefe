package dev.girolane.collections.checkout;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.payment.PaymentViews;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.events.Mode;
import dev.girolane.events.instruction.BankView;
import dev.girolane.events.json.Json;
import dev.girolane.events.payment.PaymentMethod;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.net.URI;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A payment as its payer sees it. Templates escape all of this. */
public record CheckoutPage(
        Payment payment,
        List<BankView> banks,
        @Nullable String notice,
        @Nullable URI merchantUrl) {
    public record Line(String name, int quantity, String total) {}

    /** A detail to type into a banking app. */
    public record Field(String label, String shown, String copied) {}

    /** Changes whenever the page would, so that its script knows when to reload. */
    static String fingerprint(Payment payment) {
        return Json.name(Stage.of(payment)) + "-"
                + payment.progress().received().minorUnits();
    }

    public String state() {
        return fingerprint(payment);
    }

    public Stage stage() {
        return Stage.of(payment);
    }

    public String path() {
        return PaymentViews.pagePath(payment.id());
    }

    public boolean sandbox() {
        return payment.mode() == Mode.SANDBOX;
    }

    public String merchant() {
        return payment.details().merchantName();
    }

    public String initial() {
        return merchant().isEmpty()
                ? ""
                : Character.toString(Character.toUpperCase(merchant().codePointAt(0)));
    }

    public String collector() {
        return payment.details().payee().holder();
    }

    public @Nullable String description() {
        return payment.details().description();
    }

    public @Nullable String reference() {
        return payment.terms().reference();
    }

    public String amount() {
        return format(payment.terms().amount());
    }

    public String outstanding() {
        return format(payment.outstanding());
    }

    public boolean partlyPaid() {
        return payment.progress().credited().isPositive()
                && payment.outstanding().isPositive();
    }

    public String received() {
        return format(payment.progress().received());
    }

    public List<Line> lines() {
        Currency currency = payment.terms().amount().currency();
        return payment.details().items().stream()
                .map(item -> new Line(
                        item.name(),
                        item.quantity(),
                        format(new Money(Math.multiplyExact(item.unitAmount(), item.quantity()), currency))))
                .toList();
    }

    public boolean hasQrCode() {
        return PaymentViews.hasQrCode(payment);
    }

    /** Empty when the payment takes no transfer. */
    public List<Field> transfer() {
        Details.Payee payee = payment.details().payee();
        CreditorReference reference = payment.terms().transferReference();
        return !payment.allows(PaymentMethod.BANK_TRANSFER)
                ? List.of()
                : List.of(
                        new Field("Beneficiary", payee.holder(), payee.holder()),
                        new Field("IBAN", payee.iban().printed(), payee.iban().value()),
                        new Field(
                                "Amount",
                                outstanding(),
                                payment.outstanding().toDecimal().toPlainString()),
                        new Field("Reference", reference.printed(), reference.value()));
    }

    private String format(Money money) {
        return money.format(
                Locale.forLanguageTag(requireNonNullElse(payment.details().locale(), "en-GB")));
    }
}
