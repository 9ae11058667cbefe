package dev.girolane.collections.payin.payment;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Statement;
import dev.girolane.model.id.Ids;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The filters of the list of payments, taken as a {@code @BeanParam}. */
public final class PaymentFilter {
    private static final int LONGEST_SEARCH = 200;

    /** A KID has the same form as an OCR number, so one of their currencies stands for both. */
    private static final Currency KRONOR = Currency.getInstance("SEK");

    /** An id is made no later than its payment, by a clock that may be this far ahead. */
    private static final Duration CLOCK_SKEW = Duration.ofHours(1);

    @RestQuery("status")
    @Nullable
    PaymentStatus status;

    @RestQuery("reference")
    @Nullable
    String reference;

    @RestQuery("customer_id")
    @Nullable
    String customerId;

    @RestQuery("mandate_id")
    @Nullable
    String mandateId;

    @RestQuery("created_from")
    @Nullable
    Instant createdFrom;

    @RestQuery("created_to")
    @Nullable
    Instant createdTo;

    @RestQuery
    @org.eclipse.microprofile.openapi.annotations.parameters.Parameter(
            description =
                    "A payment's id or transfer reference, its OCR or KID number, the id of one of its attempts or of its series, or words of its reference, description, customer or payer. The last word may be a beginning.")
    @Nullable
    String search;

    @RestQuery
    @Nullable
    String amount;

    @RestQuery("currency")
    @Nullable
    Currency currency;

    /** Narrows the payments along the order of their ids. */
    Statement range(Paging paging) {

        return Statement.of("AND id < ?", paging.upperBound())
                .plusIfGiven("AND id < ?", createdTo == null ? null : Ids.lowest("pay", createdTo.plus(CLOCK_SKEW)));
    }

    Statement conditions() {

        // Said in so many words, or a prepared statement's plan could not use the partial index.
        return Statement.of(status == null || status == PaymentStatus.SETTLED ? "" : "AND status <> 'settled'")
                .plusIfGiven("AND status = ?", status)
                .plusIfGiven("AND reference = ?", reference)
                .plusIfGiven("AND customer_id = ?", Query.text("customer_id", customerId))
                .plusIfGiven(
                        "AND id = ANY (ARRAY(SELECT payment_id FROM (SELECT ?::text COLLATE \"C\" AS sought) given, LATERAL (SELECT payment_id FROM debit WHERE mandate_id = sought UNION SELECT first_payment_id FROM mandate WHERE id = sought) found))",
                        Query.text("mandate_id", mandateId))
                .plusIfGiven("AND created_at >= ?", createdFrom)
                .plusIfGiven("AND created_at < ?", createdTo)
                .plusIfGiven("AND series_id >= ?", idStart("ser").orElse(null))
                .plusIfGiven(
                        "AND series_id < ?",
                        idStart("ser").map(start -> start + "~").orElse(null))
                .plusIfGiven("AND id = ?", namesAnId() ? compact().toLowerCase(Locale.ROOT) : null)
                .plusIfGiven(
                        "AND transfer_reference = ?",
                        namesATransfer() ? compact().toUpperCase(Locale.ROOT) : null);
    }

    /** The text to look for among a payment's words; empty if there is none. */
    String words() {
        return namesAnId()
                        || namesATransfer()
                        || idStart("ser").isPresent()
                        || attempt().isPresent()
                ? ""
                : text();
    }

    /** An attempt's id, or its beginning. */
    Optional<String> attempt() {
        return idStart("ins");
    }

    /** The transfer reference that the text would be the OCR or KID number of. */
    Optional<CreditorReference> numbered() {
        return compact().matches("[0-9]+")
                ? CreditorReference.findIn(compact(), KRONOR).stream().findFirst()
                : Optional.empty();
    }

    private Optional<String> idStart(String prefix) {
        return Optional.of(compact().toLowerCase(Locale.ROOT)).filter(text -> text.matches(prefix + "_[0-9a-z]{8,31}"));
    }

    /** The values that are indexed beside the words. */
    List<String> marks() {
        return Stream.of(
                        Query.parse(
                                "amount", amount, Long::valueOf, "must be a whole number of the currency's minor unit"),
                        currency)
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .toList();
    }

    private boolean namesAnId() {
        return compact().matches("(?i)pay_[0-9a-z]{31}");
    }

    private boolean namesATransfer() {
        return compact().matches("(?i)RF\\d\\d[0-9a-z]{12}");
    }

    private String compact() {
        return text().replace(" ", "");
    }

    private String text() {
        String text = requireNonNullElse(Query.text("search", search), "").strip();
        if (text.length() > LONGEST_SEARCH) {
            throw Problem.invalid("search", "must be at most " + LONGEST_SEARCH + " characters");
        }
        return text;
    }
}
