package dev.girolane.collections.mandate.payer;

import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.mandate.MandateRules;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.Iban;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whose account a first payment came from. Anyone who knows its reference can pay it, and a statement does not say who agreed to the
 * mandate. So the money must be the one credit of an attempt that a bank has accepted, since only someone who agreed can make one.
 */
final class FirstPayer {
    private FirstPayer() {}

    /** @param credits all that the payment has ever had */
    static Optional<Mandate.Debtor> of(
            Payment payment, List<Credit> credits, @Nullable PostalAddress customersAddress, Iban creditor) {
        if (credits.stream().map(Credit::payerKey).distinct().count() != 1) {
            return Optional.empty();
        }
        return credits.stream()
                .filter(credit -> fitsAnAttempt(payment, credit))
                .findFirst()
                .flatMap(credit -> debtor(credit, customersAddress, creditor))
                .filter(debtor -> MandateRules.faultsOf(debtor, creditor).isEmpty());
    }

    /** Whether the attempt's own money may have come second, after the same sum from a stranger. */
    static boolean isInDoubt(Payment payment, List<Credit> credits) {
        return credits.stream()
                        .filter(credit -> fitsAnAttempt(payment, credit))
                        .map(Credit::payerKey)
                        .distinct()
                        .count()
                > 1;
    }

    private static boolean fitsAnAttempt(Payment payment, Credit credit) {
        return payment.progress().attempts().stream()
                .anyMatch(attempt -> attempt.amount() == credit.amount().minorUnits()
                        && (attempt.status() == InstructionStatus.EXECUTED
                                || attempt.status() == InstructionStatus.ACCEPTED));
    }

    private static Optional<Mandate.Debtor> debtor(Credit credit, @Nullable PostalAddress address, Iban creditor) {
        Destination origin = credit.origin();
        String name = credit.payer() == null ? null : credit.payer().name();
        if (origin == null || name == null) {
            return Optional.empty();
        }
        String holder = name.replaceAll("\\p{Cc}", " ").strip();
        return Optional.of(new Mandate.Debtor(
                holder.substring(0, Math.min(holder.length(), MandateRules.LONGEST_HOLDER)),
                origin.iban(),
                credit.payerBic(),
                MandateRules.needsAddress(origin.iban(), creditor) ? address : null));
    }
}
