package dev.girolane.portal.page;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.money.Money;
import dev.girolane.portal.language.Phrases;
import dev.girolane.portal.language.Terms;
import io.quarkus.qute.TemplateExtension;
import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How templates write values, as {@code fmt:…}. Whatever is absent is a dash. */
@TemplateExtension(namespace = "fmt")
public final class Formats {
    private static final String ABSENT = "–";
    /** An id starts with the microsecond in which it was made, so this much of it is nearly always its own. */
    private static final int SHORT_ID_DIGITS = 12;

    private static final Set<String> GOOD = Set.of(
            "linked",
            "permitted",
            "carried_out",
            "passed",
            "settled",
            "collected",
            "completed",
            "succeeded",
            "active",
            "approved",
            "verified",
            "paid",
            "healthy",
            "assigned",
            "complete",
            "agrees",
            "up_to_date");
    private static final Set<String> BAD = Set.of(
            "test_failed",
            "lacks_credentials",
            "failed",
            "reversed",
            "blocked",
            "rejected",
            "suspended",
            "disabled",
            "past_due",
            "failing",
            "differs",
            "no_consent",
            "overdue");
    private static final Set<String> WAITING = Set.of(
            "awaiting_activation",
            "awaiting_confirmation",
            "not_tested",
            "partly_tested",
            "warning",
            "skipped",
            "processing",
            "submitted",
            "gathering",
            "executed",
            "partially_paid",
            "sent",
            "unverified",
            "invited",
            "paused",
            "open",
            "degraded",
            "to_be_verified",
            "returned",
            "in_review",
            "live",
            "refund_waiting");

    private Formats() {}

    public static String money(@Nullable Long minorUnits, Currency currency) {
        return minorUnits == null ? ABSENT : new Money(minorUnits, currency).format(locale());
    }

    /** As it is typed into a field. */
    public static String decimal(Long minorUnits, Currency currency) {
        return typed(new Money(minorUnits, currency).toDecimal(), locale());
    }

    /** A percentage as it is typed into a field. */
    public static String number(@Nullable BigDecimal number) {
        return number == null ? "" : typed(number.stripTrailingZeros(), locale());
    }

    /** With the locale's decimal mark, and nothing between the thousands. */
    public static String typed(BigDecimal number, Locale locale) {
        return number.toPlainString()
                .replace('.', DecimalFormatSymbols.getInstance(locale).getDecimalSeparator());
    }

    public static String count(Long count) {
        return String.format(locale(), "%,d", count);
    }

    public static String share(@Nullable BigDecimal ofOne) {
        return ofOne == null ? ABSENT : String.format(locale(), "%.1f%%", ofOne.movePointRight(2));
    }

    public static String points(Integer basisPoints) {
        return number(BigDecimal.valueOf(basisPoints, 2)) + "%";
    }

    /** As it is typed into a field that may be left empty. */
    public static String optionalPoints(@Nullable Integer basisPoints) {
        return basisPoints == null ? "" : points(basisPoints);
    }

    public static String time(@Nullable Instant time) {
        return time == null
                ? ABSENT
                : pattern("format.time").format(time.atZone(Phrases.display().zone()));
    }

    public static String day(@Nullable LocalDate day) {
        return day == null ? ABSENT : pattern("format.day").format(day);
    }

    public static String text(@Nullable Object value) {
        return Objects.toString(value, "").isBlank() ? ABSENT : String.valueOf(value);
    }

    /** Who was asked to pay, or else who did. */
    public static String person(PaymentView payment) {
        Optional<PaymentView.Customer> customer = Optional.ofNullable(payment.customer());
        return customer.map(PaymentView.Customer::name)
                .or(() -> customer.map(PaymentView.Customer::email))
                .or(() -> Optional.ofNullable(payment.payer()).map(PaymentView.Payer::name))
                .orElse(ABSENT);
    }

    /** What was bought, in one line. */
    public static String billed(Bill bill) {
        return bill.lines().stream()
                .map(line -> Math.abs(line.quantity()) + " × " + line.name())
                .collect(Collectors.joining(", "));
    }

    public static String leased(FinancedOrderView order) {
        return order.items().stream()
                .map(item -> item.quantity() + " × " + item.name())
                .collect(Collectors.joining(", "));
    }

    /** A constant of the API's, such as {@code partially_paid}, as words. */
    public static String words(@Nullable Object constant) {
        return code(constant).isEmpty() ? ABSENT : terms().constant(code(constant));
    }

    /** The same, within a sentence. */
    public static String term(Object constant) {
        return terms().inSentence(code(constant));
    }

    /** The label of one of the API's fields. */
    public static String field(String name) {
        return terms().field(name);
    }

    public static String fields(List<String> names) {
        return joined(names.stream().map(Formats::field).toList());
    }

    /** For a tag that is given several keys in one text. */
    public static String phrase(String key) {
        return say(key);
    }

    /** As the API spells it. */
    public static String code(@Nullable Object constant) {
        return constant instanceof Enum<?> known ? Json.name(known) : Objects.toString(constant, "");
    }

    /** The colour of a status. */
    public static String tone(@Nullable Object status) {
        String code = code(status);
        return GOOD.contains(code) ? "good" : BAD.contains(code) ? "bad" : WAITING.contains(code) ? "waiting" : "plain";
    }

    /** What a refund or payout waits for, and whom. */
    public static String waiting(@Nullable Object waitingFor) {
        return explained("waiting.", waitingFor);
    }

    /** The same, said to the owner of the bank account that it leaves from. */
    public static String waitingForOwner(@Nullable Object waitingFor) {
        String key = "waiting_own." + code(waitingFor);
        return Phrases.display().words().has(key) ? say(key) : waiting(waitingFor);
    }

    public static String bankOrder(Object status) {
        return explained("bank_order.", status);
    }

    /** The entries that have that status. */
    public static String entries(String status) {
        return explained("entries.", status);
    }

    /** What a column of an imported table holds. */
    public static String importField(String field) {
        return explained("imported.", field);
    }

    /** What a line of a customer's statement of account is. */
    public static String statementLine(String kind) {
        return explained("line.", kind);
    }

    /** Why an entry was matched. Nothing means that a person did it. */
    public static String matchedBy(@Nullable String rule) {
        return explained("matched_by.", rule == null ? "person" : rule);
    }

    /** What a bank means by its code for a direct debit that came back. */
    public static String debitReason(@Nullable String code) {
        return explained("debit.", DebitReason.of(code)) + (code == null ? "" : " (" + code + ")");
    }

    public static String approvalReason(@Nullable Object reason) {
        return explained("approval.", reason);
    }

    /** What a column of a statement file holds. */
    public static String column(String meaning) {
        return explained("column.", meaning.isEmpty() ? "other" : meaning);
    }

    /** What the operator can do about a collection account that sends nothing. */
    public static String remedy(@Nullable Object stop) {
        return explained("stop.", stop);
    }

    /** Where a part of a transfer went. */
    public static String use(String use) {
        return explained("use.", use);
    }

    /** What a payment and an unmatched entry have in common. */
    public static String alike(List<String> reasons) {
        return reasons.stream().map(reason -> explained("alike.", reason)).collect(Collectors.joining(", "));
    }

    public static String recurrence(RecurrenceView recurrence) {
        return say((recurrence.every() == 1 ? "every." : "every_n.") + code(recurrence.unit()), recurrence.every());
    }

    public static String joined(List<String> texts) {
        return String.join(", ", texts);
    }

    /** For a field that takes one text on each line. */
    public static String lines(List<String> texts) {
        return String.join("\n", texts);
    }

    /** Enough of an id to tell it from its neighbours, and for the search to find it. */
    public static String shortId(@Nullable Object id) {
        return text(id).replaceFirst(
                        "^([a-z]+_\\w{" + SHORT_ID_DIGITS + "})\\w{" + (31 - SHORT_ID_DIGITS) + "}$", "$1…");
    }

    /** The choices or the headings that a tag is given, with bars between them. */
    public static List<String> parts(String joined) {
        return List.of(joined.split("\\|", -1));
    }

    /** The name of a field in one of a form's like rows. */
    public static String row(String field, Integer row) {
        return field + row;
    }

    private static String explained(String group, @Nullable Object constant) {
        String key = group + code(constant);
        return Phrases.display().words().has(key) ? say(key) : words(constant);
    }

    private static DateTimeFormatter pattern(String key) {
        return DateTimeFormatter.ofPattern(
                say(key), Locale.forLanguageTag(Phrases.display().language()));
    }

    private static Terms terms() {
        return new Terms(Phrases.display().words());
    }

    private static Locale locale() {
        return Phrases.display().words().locale();
    }
}
