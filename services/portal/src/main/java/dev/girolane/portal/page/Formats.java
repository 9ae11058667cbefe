package dev.girolane.portal.page;

import dev.girolane.model.json.Json;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.statement.Author;
import dev.girolane.money.Money;
import io.quarkus.qute.TemplateExtension;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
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
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm", Locale.ENGLISH).withZone(ZoneOffset.UTC);
    private static final Set<String> GOOD = Set.of(
            "passed",
            "settled",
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
            "rejected",
            "suspended",
            "disabled",
            "past_due",
            "failing",
            "differs",
            "no_consent",
            "overdue");
    private static final Set<String> WAITING = Set.of(
            "not_tested",
            "partly_tested",
            "warning",
            "skipped",
            "processing",
            "executed",
            "partially_paid",
            "sent",
            "unverified",
            "invited",
            "paused",
            "open",
            "degraded",
            "returned",
            "in_review",
            "live");

    private Formats() {}

    public static String money(@Nullable Long minorUnits, Currency currency) {
        return minorUnits == null ? ABSENT : new Money(minorUnits, currency).format(Locale.UK);
    }

    /** As it is typed into a field. */
    public static String decimal(Long minorUnits, Currency currency) {
        return new Money(minorUnits, currency).toDecimal().toPlainString();
    }

    public static String count(Long count) {
        return String.format(Locale.UK, "%,d", count);
    }

    public static String share(@Nullable BigDecimal ofOne) {
        return ofOne == null ? ABSENT : String.format(Locale.UK, "%.1f%%", ofOne.movePointRight(2));
    }

    public static String points(Integer basisPoints) {
        return BigDecimal.valueOf(basisPoints, 2).stripTrailingZeros().toPlainString() + "%";
    }

    /** As it is typed into a field that may be left empty. */
    public static String optionalPoints(@Nullable Integer basisPoints) {
        return basisPoints == null ? "" : points(basisPoints);
    }

    public static String time(@Nullable Instant time) {
        return time == null ? ABSENT : TIME.format(time);
    }

    public static String day(@Nullable LocalDate day) {
        return day == null ? ABSENT : DAY.format(day);
    }

    public static String text(@Nullable Object value) {
        return Objects.toString(value, "").isBlank() ? ABSENT : String.valueOf(value);
    }

    /** A file with no author came from the watched folder, or from a release that kept none. */
    public static String author(@Nullable Author author) {
        return author == null ? ABSENT : author.email() != null ? author.email() : shortId(author.credential());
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
        String words = code(constant).replaceAll("[_.]", " ");
        return words.isEmpty() ? ABSENT : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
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
        return switch (code(waitingFor)) {
            case "reseller_funds" -> "Waits for the reseller to have the fee that it gives back";
            case "sending_stopped" -> "Waits for the operator to check its bank account";
            case "bic" -> "Waits for the BIC of the receiver's bank";
            case "address" -> "Waits for the receiver's address";
            case "bic_and_address" -> "Waits for the receiver's address and the BIC of their bank";
            default -> "Waits for " + code(waitingFor);
        };
    }

    public static String approvalReason(@Nullable Object reason) {
        return switch (code(reason)) {
            case "other_account" -> "This account did not pay that much";
            case "may_be_reversed" -> "A debit in suspense may have taken this money back";
            case "above_limit" -> "Too much to go back unasked: the bank could still recall it";
            case "unproved" -> "No balance from the bank has proved this money yet";
            case "account_suspended" -> "The merchant is suspended";
            case "reseller_funds" -> "Approving it puts the reseller in debt";
            default -> words(reason);
        };
    }

    /** What a column of a statement file holds. */
    public static String column(String meaning) {
        return switch (meaning) {
            case "" -> "Anything else";
            case "date" -> "Booking date";
            case "debit" -> "Money out";
            case "credit" -> "Money in";
            case "direction" -> "Credit or debit";
            case "balance" -> "Running balance";
            case "name" -> "Other party's name";
            case "iban" -> "Other party's IBAN";
            case "account" -> "Your own account";
            case "id" -> "The bank's id";
            case "end_to_end_id" -> "End-to-end id";
            case "type" -> "Kind of entry";
            default -> words(meaning);
        };
    }

    /** Enough of an id to tell it from its neighbours. */
    public static String shortId(@Nullable Object id) {
        return text(id).replaceFirst("^([a-z]+_)\\w{23}(\\w{8})$", "$1…$2");
    }

    /** The choices or the headings that a tag is given, with bars between them. */
    public static List<String> parts(String joined) {
        return List.of(joined.split("\\|", -1));
    }

    /** The name of a field in one of a form's like rows. */
    public static String row(String field, Integer row) {
        return field + row;
    }
}
