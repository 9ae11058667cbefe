package dev.girolane.portal.page;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.json.Json;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Flaw;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.language.Terms;
import dev.girolane.runtime.language.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Currency;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words a refusal from its code and its fields, in the user's language and in the units that the forms use. */
public record Refusals(Words words, Currency currency) {
    private static final int MOST_FLAWS = 5;
    private static final Set<String> AMOUNTS = Set.of(
            "amount",
            "unit_amount",
            "retail_amount",
            "opening_balance",
            "auto_return_limit",
            "tolerance",
            "difference",
            "payment_fixed",
            "refund_fixed");
    /** Their detail is a bank's own answer, or says where in a file the fault is. No phrase can stand in for that. */
    private static final Set<String> QUOTED =
            Set.of("unreadable_statement", "unreadable_file", "bank_refused", "bank_unreachable", "bank_not_told");
    /** Their detail names the objects that are in the way. */
    private static final Set<String> DETAILED = Set.of(
            "amount_differs",
            "batch_held",
            "batch_uploaded",
            "not_uploadable",
            "wrong_step",
            "debit_submitted",
            "nothing_due",
            "entries_before_opening_date",
            "erasure_blocked",
            "insufficient_funds",
            "may_be_reversed",
            "not_assignable",
            "not_cancellable",
            "not_undoable",
            "payment_not_acceptable",
            "removed_users_hold_keys",
            "reseller_invited_users",
            "transfers_under_way",
            "would_send_again");

    public String text(Refused refusal) {
        String key = "refused." + refusal.code();
        if (!refusal.flaws().isEmpty()) {
            Stream<String> reason =
                    Stream.of("because." + refusal.code()).filter(words::has).map(words::say);
            return Stream.concat(
                            refusal.flaws().stream().map(this::text).distinct().limit(MOST_FLAWS), reason)
                    .collect(Collectors.joining(" "));
        }
        if (!words.has(key)) {
            return quoting(
                    words.say(refusal.isOutage() ? "refused.unavailable" : "refused.other"),
                    refusal.isOutage() ? null : refusal.detail());
        }
        return quoting(
                words.fill(key, refusal.values().toArray(String[]::new)),
                QUOTED.contains(refusal.code()) ? refusal.detail() : null);
    }

    /** The API's own words, where they add something for whoever wants to look. */
    public @Nullable String detail(Refused refusal) {
        return DETAILED.contains(refusal.code()) ? refusal.detail() : null;
    }

    private String text(Flaw flaw) {
        String leaf = Terms.leafOf(flaw.field());
        String label = leaf.equals("to") ? words.say("until") : new Terms(words).field(leaf);
        String key = "flaw." + Json.name(flaw.kind());
        long min = requireNonNullElse(flaw.min(), 0L);
        long max = requireNonNullElse(flaw.max(), 0L);
        return switch (flaw.kind()) {
            case TOO_SMALL -> words.fill(key, label, limit(leaf, min));
            case TOO_LARGE -> words.fill(key, label, limit(leaf, max));
            case WRONG_LENGTH ->
                min == 0
                        ? words.fill("flaw.too_long", label, count(max))
                        : words.fill(key, label, count(min), count(max));
            case NOT_AN_AMOUNT ->
                words.fill(
                        key,
                        label,
                        Formats.typed(
                                BigDecimal.valueOf(1250).setScale(currency.getDefaultFractionDigits()),
                                words.locale()));
            case NOT_A_PERCENTAGE -> words.fill(key, label, count(max));
            case INVALID ->
                words.has("wrong." + leaf)
                        ? words.say("wrong." + leaf)
                        : quoting(
                                words.fill(key, label),
                                flaw.message() == null
                                        ? null
                                        : "It " + flaw.message().replaceFirst("\\.$", "") + ".");
            case REQUIRED, NOT_AN_EMAIL, NOT_A_URL, NOT_A_WHOLE_NUMBER, NOT_A_DATE -> words.fill(key, label);
        };
    }

    private String limit(String field, long value) {
        if (AMOUNTS.contains(field)) {
            return words.amount(new Money(value, currency));
        }
        // The form asks for days where the API takes seconds.
        return count(
                field.equals("expires_in")
                        ? Math.max(1, Duration.ofSeconds(value).toDays())
                        : value);
    }

    private String count(long number) {
        return String.format(words.locale(), "%,d", number);
    }

    private String quoting(String text, @Nullable String english) {
        return english == null ? text : words.fill("format.quote", text, english);
    }
}
