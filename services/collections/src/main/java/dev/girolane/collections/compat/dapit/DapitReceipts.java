package dev.girolane.collections.compat.dapit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.payment.PaymentView;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What has come in for a session, transfer by transfer, and what of it goes back. */
@Singleton
final class DapitReceipts {
    private final Database database;
    private final OutboundRepository outbounds;
    private final Credits credits;

    public record Receipt(
            BigDecimal amount,
            @Nullable String debtorName,
            @Nullable String debtorIban) {
        @Override
        public String toString() {
            return "Receipt[hidden]";
        }
    }

    /** What was paid beyond the amount, and the part of that which the payer gets back. */
    record Excess(long paid, long returned) {
        long fee() {
            return paid - returned;
        }
    }

    DapitReceipts(Database database, OutboundRepository outbounds, Credits credits) {
        this.credits = credits;
        this.database = database;
        this.outbounds = outbounds;
    }

    /** One for each credit that the bank has not taken back, oldest first. */
    Uni<List<Receipt>> receipts(Payment payment) {
        return credits.ofPayment(database, payment.id())
                .map(allocations -> allocations.stream()
                        .filter(part -> part.use() != Use.REVERSED)
                        .collect(Collectors.groupingBy(
                                Allocation::credit,
                                LinkedHashMap::new,
                                Collectors.summingLong(part -> part.amount().minorUnits()))))
                .map(sums -> sums.entrySet().stream()
                        .map(sum -> receipt(sum.getKey(), sum.getValue()))
                        .toList());
    }

    private static Receipt receipt(Credit credit, long amount) {
        PaymentView.Payer payer = requireNonNullElse(credit.payer(), Credit.UNKNOWN_PAYER);
        return new Receipt(Dapit.euros(amount), payer.name(), payer.iban());
    }

    Uni<Excess> excess(Payment payment) {
        long paid = payment.funds().received().minus(payment.due()).minorUnits();
        return paid <= 0
                ? Steps.just(new Excess(0, 0))
                : outbounds
                        .ofPayments(database, List.of(payment.id()))
                        .map(refunds -> new Excess(
                                paid,
                                Math.min(
                                        paid,
                                        payment.funds().owed().minorUnits()
                                                + refunds.stream()
                                                        .filter(refund ->
                                                                refund.terms().isRefundOf(RefundView.Kind.EXCESS)
                                                                        && (refund.isUnsent() || refund.isCommitted())
                                                                        && refund.status() != OutboundStatus.RETURNED)
                                                        .mapToLong(refund -> refund.terms()
                                                                .amount()
                                                                .minorUnits())
                                                        .sum())));
    }
}
