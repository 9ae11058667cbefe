package dev.girolane.collections.compat.dapit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.outbound.Outbounds;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.outbound.OutboundStatus;
import dev.girolane.events.outbound.RefundView;
import dev.girolane.events.payment.PaymentView;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has come in for a session, transfer by transfer, and what of it goes back. */
@Singleton
final class Takings {
    private final Database database;
    private final Outbounds outbounds;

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

    Takings(Database database, Outbounds outbounds) {
        this.database = database;
        this.outbounds = outbounds;
    }

    /** Notes a credit, or takes out the one that the bank reversed. */
    static Uni<Integer> note(Transaction transaction, Payment before, Payment after) {
        long change = after.funds().received().minus(before.funds().received()).minorUnits();
        PaymentView.Payer payer = requireNonNullElse(after.progress().payer(), new PaymentView.Payer(null, null));
        return change == 0
                ? Steps.just(0)
                : transaction.execute(
                        change > 0
                                ? Statement.of(
                                        "INSERT INTO dapit_receipt (payment_id, amount, debtor_name, debtor_iban) VALUES (?, ?, ?, ?)",
                                        after.id(),
                                        change,
                                        payer.name(),
                                        payer.iban())
                                : Statement.of(
                                        "DELETE FROM dapit_receipt WHERE payment_id = ? AND number = (SELECT max(number) FROM dapit_receipt WHERE payment_id = ? AND amount = ?)",
                                        after.id(),
                                        after.id(),
                                        -change));
    }

    Uni<List<Receipt>> receipts(Payment payment) {
        return database.list(
                Statement.of("SELECT * FROM dapit_receipt WHERE payment_id = ? ORDER BY number", payment.id()),
                row -> new Receipt(
                        Dapit.euros(row.number("amount")),
                        row.optionalText("debtor_name"),
                        row.optionalText("debtor_iban")));
    }

    Uni<Excess> excess(Payment payment) {
        long paid = payment.funds().received().minus(payment.terms().amount()).minorUnits();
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
                                                                refund.order().refundKind() == RefundView.Kind.EXCESS
                                                                        && (refund.isUnsent() || refund.isCommitted())
                                                                        && refund.status() != OutboundStatus.RETURNED)
                                                        .mapToLong(refund -> refund.order()
                                                                .amount()
                                                                .minorUnits())
                                                        .sum())));
    }
}
