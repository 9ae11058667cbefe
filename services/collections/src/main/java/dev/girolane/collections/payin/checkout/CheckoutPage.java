package dev.girolane.collections.payin.checkout;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.branding.Brand;
import dev.girolane.model.Mode;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.Billing;
import dev.girolane.money.Money;
import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.page.Urls;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A payment as its payer sees it. Templates escape all of this.
 *
 * @param money what became of any money that does not simply pay it
 * @param mandate that its payer is asked to give, before going to a bank
 */
public record CheckoutPage(
        Payment payment,
        Stage stage,
        Words words,
        CheckoutOptions extras,
        Brand brand,
        List<BankView> banks,
        @Nullable String notice,
        List<String> money,
        @Nullable URI merchantUrl,
        @Nullable MandateText mandate) {
    static final String WARNED_OF_DOUBT = "true";
    private static final String WARNED_OF_OPEN_ATTEMPT = "open";

    public record Refusal(String title, String text) {}

    public record Line(String name, int quantity, String total) {}

    public record Translation(String code, String name, URI url) {}

    /** A detail to type into a banking app. */
    public record Field(String label, String shown, String copied) {}

    public String state() {
        return situation().fingerprint();
    }

    /** Of the payer's last try, if they can make another. */
    public @Nullable Refusal refusal() {
        return situation()
                .refusal()
                .map(Json::name)
                .map(cause -> new Refusal(say(cause + ".title"), say(cause + ".text")))
                .orElse(null);
    }

    /** Names the banks at which an earlier attempt can still be approved, if there are any. */
    public @Nullable String stillOpen() {
        List<String> names = situation().stillOpenAt(banks, null).stream()
                .map(BankView::name)
                .toList();
        return names.isEmpty() ? null : fill("still_open", String.join(", ", names));
    }

    /** What this page has warned of, which its form sends along. */
    public @Nullable String warning() {
        return stage().isInDoubt() ? WARNED_OF_DOUBT : stillOpen() == null ? null : WARNED_OF_OPEN_ATTEMPT;
    }

    /** Whether its time ran out before the bank said how an attempt ended. */
    public boolean endedInDoubt() {
        return !stage().isOpen() && !stage().isSuccess() && payment.isInDoubt();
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
        return words.say(stage().isDebit() ? "debit.nothing_to_do" : Json.name(stage()) + ".text");
    }

    /** What has become of its direct debits. */
    public List<String> debits() {
        return DebitStory.of(situation(), words);
    }

    /** Who takes the money, and for whom. */
    public String role() {
        return words.fill(extras.merchantOfRecord() ? "merchant_of_record" : "collects", collector(), merchant());
    }

    public boolean challenge() {
        return payment.details().challenge();
    }

    /** A cycle is due before its payment expires, and its messages name that earlier day. */
    /** A debit's payment stays open long after its day, in case the debit comes back. Its payer must not take that for time to pay. */
    public boolean hasDeadline() {
        LocalDate due = payment.terms().dueDate();
        return payment.debits().isEmpty()
                || payment.details().cycle() != null
                || due == null
                || payment.terms().expiresAt().isBefore(DebitDays.endOf(due.plusMonths(1)));
    }

    public String deadline() {
        Billing.CycleTerms cycle = payment.details().cycle();
        return cycle == null ? words.time(payment.terms().expiresAt()) : words.day(cycle.dueDate());
    }

    public List<Line> charges() {
        Billing.CycleTerms cycle = payment.details().cycle();
        List<CheckoutOptions.Charge> charges = extras.charges();
        if (cycle != null && cycle.discount() > 0) {
            Money discount = new Money(cycle.discount(), payment.currency());
            charges = List.of(
                    new CheckoutOptions.Charge(
                            "subtotal", payment.terms().amount().plus(discount)),
                    new CheckoutOptions.Charge("discount", discount.negated()));
        }
        return charges.stream()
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
        String reference = payment.terms().reference();
        String schedule = payment.details().metadata().get(Billing.SCHEDULE_KEY);
        // A schedule with no reference lends its id, which means nothing to a payer.
        return reference != null && schedule != null && reference.startsWith(schedule) ? null : reference;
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
        return format(payment.progress().credited());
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

    public @Nullable String qrPath() {
        return PaymentViews.qrPath(payment);
    }

    public @Nullable String qrBillPath() {
        return PaymentViews.qrBillPath(payment);
    }

    /** Empty when the payment takes no transfer. */
    public List<Field> transfer() {
        if (!payment.allows(PaymentMethod.BANK_TRANSFER)) {
            return List.of();
        }
        PaymentView.Transfer to =
                payment.details().payee().quoting(payment.terms().transferReference());
        List<Field> fields =
                new ArrayList<>(to.account().stream().map(this::field).toList());
        fields.add(new Field(say("amount"), outstanding(), words.figure(payment.outstanding())));
        PaymentDetails.Origin origin = payment.details().origin();
        String own = origin == null ? null : origin.payerReference();
        PaymentView.Transfer.Detail reference = to.referenceIn(payment.currency());
        // A compatible API's own reference is text, which the forms that want a number do not carry.
        fields.add(
                own == null || to.localReference() != null ? field(reference) : new Field(say("reference"), own, own));
        return fields;
    }

    private Field field(PaymentView.Transfer.Detail detail) {
        return new Field(detail.translated() ? say(detail.label()) : detail.label(), detail.shown(), detail.typed());
    }

    private String format(Money money) {
        return words.amount(money);
    }

    private Situation situation() {
        return new Situation(payment, stage);
    }
}
