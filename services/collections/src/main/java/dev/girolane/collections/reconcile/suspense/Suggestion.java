package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.core.journal.Matcher;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import dev.girolane.money.SepaText;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A payment that an unmatched credit may be meant for. */
@Schema(name = "MatchSuggestion")
public record Suggestion(
        PaymentId paymentId,
        AccountId accountId,
        long outstanding,
        @Schema(description = "From 1 to 100.") int score,
        List<Reason> reasons,
        PaymentStatus status,

        @Schema(description = "The merchant's own.") @Nullable
        String reference,

        @Nullable String description,
        PaymentView.@Nullable Customer customer,
        Instant createdAt) {
    @Schema(name = "MatchReason")
    public enum Reason {
        /** The payment's reference, or one with a single slip in it, or its start. */
        REFERENCE(45),
        MERCHANT_REFERENCE(20),
        AMOUNT(20),
        PAYER(15);

        private final int weight;

        Reason(int weight) {
            this.weight = weight;
        }
    }

    static Suggestion of(Payment payment, BankEntry credit, Money open, Set<CreditorReference> nearby) {
        List<Reason> reasons = new ArrayList<>();
        CreditorReference reference = payment.terms().transferReference();
        if (nearby.contains(reference) || starts(credit).stream().anyMatch(reference.value()::startsWith)) {
            reasons.add(Reason.REFERENCE);
        }
        if (payment.terms().reference() != null
                && words(credit).contains(payment.terms().reference().toLowerCase(Locale.ROOT))) {
            reasons.add(Reason.MERCHANT_REFERENCE);
        }
        if (payment.outstanding().equals(open)) {
            reasons.add(Reason.AMOUNT);
        }
        if (isPayer(payment, credit)) {
            reasons.add(Reason.PAYER);
        }
        return new Suggestion(
                payment.id(),
                payment.terms().account(),
                payment.outstanding().minorUnits(),
                reasons.stream().mapToInt(reason -> reason.weight).sum(),
                reasons,
                payment.status(),
                payment.terms().reference(),
                payment.details().description(),
                payment.terms().customer(),
                payment.terms().createdAt());
    }

    static Set<String> starts(BankEntry entry) {
        return Matcher.texts(entry)
                .flatMap(text -> CreditorReference.startsIn(text).stream())
                .collect(Collectors.toSet());
    }

    static Set<String> words(BankEntry entry) {
        return Stream.of(entry.text().toLowerCase(Locale.ROOT).split("[\\s,;:#]+"))
                .map(word -> word.replaceAll("[.!]+$", ""))
                .limit(100)
                .collect(Collectors.toSet());
    }

    private static boolean isPayer(Payment payment, BankEntry credit) {
        PaymentView.Customer customer = payment.terms().customer();
        PaymentView.Payer earlier = payment.progress().payer();
        return (customer != null
                        && customer.name() != null
                        && credit.counterpartyName() != null
                        && nameParts(customer.name()).equals(nameParts(credit.counterpartyName())))
                || (earlier != null && earlier.iban() != null && earlier.iban().equals(credit.counterpartyIban()));
    }

    private static Set<String> nameParts(String name) {
        return Stream.of(SepaText.of(name, 255).toLowerCase(Locale.ROOT).split("[ ,.-]+"))
                .collect(Collectors.toSet());
    }
}
