package dev.girolane.collections.payin.checkout;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.branding.Brand;
import dev.girolane.model.Mode;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.page.Urls;
import java.net.URI;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A payment as its payer sees it. Templates escape all of this. */
public record CheckoutPage(
        Payment payment,
        Words words,
        CheckoutOptions extras,
        Brand brand,
        List<BankView> banks,
        @Nullable String notice,
        @Nullable URI merchantUrl) {
    public record Line(String name, int quantity, String total) {}

    public record Translation(String code, String name, URI url) {}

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

    public String code() {
        return words.language().code();
    }

    public String say(String key) {
        return words.say(key);
    }

    public String fill(String key, String value) {
        return words.fill(key, value);
    }

    public String title() {
        return words.say(Json.name(stage()) + ".title");
    }

    public String text() {
        return words.say(Json.name(stage()) + ".text");
    }

    /** Who takes the money, and for whom. */
    public String role() {
        return words.fill(extras.merchantOfRecord() ? "merchant_of_record" : "collects", collector(), merchant());
    }

    public boolean challenge() {
        return payment.details().challenge();
    }

    public String deadline() {
        return words.time(payment.terms().expiresAt());
    }

    public List<Line> charges() {
        return extras.charges().stream()
                .map(charge -> new Line(say(charge.phrase()), 1, format(charge.amount())))
                .toList();
    }

    /** This page in each language. A compatible API's own URL may be gone once the payment has an outcome. */
    public List<Translation> translations() {
        // That URL opens more than the payment's id does, so only a page that was reached by it may show it.
        boolean reachedById = extras.equals(CheckoutOptions.NONE);
        URI here = URI.create(
                reachedById || !stage().isOpen()
                        ? path()
                        : requireNonNullElse(extras.paidAction(), PaymentViews.checkoutPath(payment)));
        return Language.OF_EVERY_PAGE.stream()
                .map(language -> new Translation(
                        language.code(), language.ownName(), Urls.withParameter(here, "lang", language.code())))
                .toList();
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

    /** Left out where a line says the same. */
    public @Nullable String description() {
        String text = payment.details().description();
        boolean repeated = lines().stream().map(Line::name).anyMatch(name -> name.equals(text));
        return repeated ? null : text;
    }

    public @Nullable String reference() {
        return payment.terms().reference();
    }

    public String amount() {
        return format(payment.due());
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
        if (!payment.allows(PaymentMethod.BANK_TRANSFER)) {
            return List.of();
        }
        PaymentDetails.Payee payee = payment.details().payee();
        PaymentView.Transfer to = PaymentView.Transfer.to(
                payee.holder(), payee.iban(), payee.bic(), payment.terms().transferReference(), null);
        List<Field> fields =
                new ArrayList<>(List.of(new Field(say("beneficiary"), to.beneficiary(), to.beneficiary())));
        if (to.sortCode() != null && to.accountNumber() != null) {
            fields.add(new Field(say("sort_code"), to.sortCode().replaceAll("(..)(?=.)", "$1-"), to.sortCode()));
            fields.add(new Field(say("account_number"), to.accountNumber(), to.accountNumber()));
        }
        fields.add(new Field("IBAN", to.iban().printed(), to.iban().value()));
        fields.add(new Field(
                say("amount"), outstanding(), payment.outstanding().toDecimal().toPlainString()));
        PaymentDetails.Origin origin = payment.details().origin();
        String own = origin == null ? null : origin.payerReference();
        fields.add(new Field(
                say("reference"),
                requireNonNullElse(own, to.reference().printed()),
                requireNonNullElse(own, to.reference().value())));
        return fields;
    }

    /** What was paid beyond the amount, if anything was. */
    public @Nullable String excess() {
        Money excess = payment.funds().received().minus(payment.due());
        return payment.status() == PaymentStatus.SETTLED && excess.isPositive() ? format(excess) : null;
    }

    private String format(Money money) {
        return words.amount(money);
    }
}
