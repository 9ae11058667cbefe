package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.core.customer.Names;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import java.time.Instant;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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
        @Nullable CustomerId customerId,
        Instant createdAt) {
    @Schema(name = "MatchReason")
    public enum Reason {
        /** The payment's reference, or one with a single slip in it, or its start. */
        REFERENCE(45),
        MERCHANT_REFERENCE(20),
        AMOUNT(20),
        PAYER(15),
        /** The merchant's own reference of the customer. */
        CUSTOMER_NUMBER(15),
        /** The customer has paid from that account before. */
        KNOWN_ACCOUNT(20);

        private final int weight;

        Reason(int weight) {
            this.weight = weight;
        }
    }

    /** @param ofCustomer what speaks for the payment's customer */
    static Suggestion of(Payment payment, Clues clues, List<Reason> ofCustomer) {
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        reasons.addAll(ofCustomer);
        CreditorReference reference = payment.terms().transferReference();
        if (clues.nearby().contains(reference) || clues.starts().stream().anyMatch(reference.value()::startsWith)) {
            reasons.add(Reason.REFERENCE);
        }
        if (clues.quotes(payment.terms().reference())) {
            reasons.add(Reason.MERCHANT_REFERENCE);
        }
        if (payment.outstanding().equals(clues.entry().open())) {
            reasons.add(Reason.AMOUNT);
        }
        if (isPayer(payment, clues)) {
            reasons.add(Reason.PAYER);
        }
        return new Suggestion(
                payment.id(),
                payment.terms().account(),
                payment.outstanding().minorUnits(),
                score(reasons),
                List.copyOf(reasons),
                payment.status(),
                payment.terms().reference(),
                payment.details().description(),
                payment.terms().customer(),
                payment.terms().customerId(),
                payment.terms().createdAt());
    }

    static int score(Collection<Reason> reasons) {
        return Math.min(100, reasons.stream().mapToInt(reason -> reason.weight).sum());
    }

    private static boolean isPayer(Payment payment, Clues clues) {
        PaymentView.Customer customer = payment.terms().customer();
        PaymentView.Payer earlier = payment.progress().payer();
        return (customer != null
                        && customer.name() != null
                        && Names.isHeldBy(clues.nameKey(), Names.key(customer.name())))
                || (earlier != null
                        && earlier.iban() != null
                        && earlier.iban().equals(clues.entry().entry().counterpartyIban()));
    }
}
