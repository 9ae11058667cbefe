package dev.girolane.collections.books.journal;

import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.journal.Balances;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Locks the balances that pay for a refund: the merchant's, and then its reseller's if that has an application fee to give back. */
@Singleton
public final class RefundBalances {
    private final Ledger ledger;
    private final OutboundRepository outbounds;

    RefundBalances(Ledger ledger, OutboundRepository outbounds) {
        this.ledger = ledger;
        this.outbounds = outbounds;
    }

    public Uni<Balances> lock(Transaction transaction, Payment payment) {
        AccountId reseller = payment.details().reseller();
        Uni<Money> resellers =
                reseller == null || payment.funds().charges().applicationFee().isZero()
                        ? Steps.just(Money.zero(payment.currency()))
                        : ledger.lockAvailable(transaction, reseller, payment.mode(), payment.currency());
        return ledger.lockAvailable(transaction, payment.terms().account(), payment.mode(), payment.currency())
                .chain(merchants -> resellers.map(other -> new Balances(merchants, other)));
    }

    /** Refunds that already wait for funds come first. */
    public Uni<Balances> lockForNew(Transaction transaction, Payment payment) {
        return lock(transaction, payment)
                .chain(all -> outbounds
                        .awaitingFunds(transaction, payment.terms().account(), payment.mode(), payment.currency())
                        .map(waiting -> new Balances(all.merchant().minus(waiting), all.reseller())));
    }
}
