package dev.girolane.collections.core.payment;

import dev.girolane.model.payment.PaymentMethod;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What differs between the ways to pay. Each switch is exhaustive, so a new method does not compile until it has its answers. */
public final class PaymentMethods {
    private PaymentMethods() {}

    /** How long a payment stays open unless its merchant says: as long as the slowest of its methods needs. */
    public static Duration usualLife(List<PaymentMethod> methods) {
        return methods.stream()
                .map(method -> switch (method) {
                    case BANK_REDIRECT -> Duration.ofHours(1);
                    case BANK_TRANSFER -> Duration.ofDays(7);
                    case DIRECT_DEBIT -> Duration.ofDays(365);
                })
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Whether only a statement can show that it was used, so that it needs a collection account. */
    public static boolean needsStatement(PaymentMethod method) {
        return switch (method) {
            case BANK_REDIRECT -> false;
            case BANK_TRANSFER, DIRECT_DEBIT -> true;
        };
    }

    /** Whether the platform has a bank move the money, which in the sandbox can reach only the sandbox bank's own accounts. */
    public static boolean isStartedAtBank(PaymentMethod method) {
        return switch (method) {
            case BANK_REDIRECT -> true;
            case BANK_TRANSFER, DIRECT_DEBIT -> false;
        };
    }

    /** Gives those that a payer is offered by default, less some. */
    public static List<PaymentMethod> without(Predicate<PaymentMethod> unusable) {
        return Stream.of(PaymentMethod.values())
                .filter(method -> method != PaymentMethod.DIRECT_DEBIT)
                .filter(unusable.negate())
                .toList();
    }
}
