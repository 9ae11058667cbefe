package dev.girolane.collections.books;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.rules.Journal;
import dev.girolane.collections.outbound.OutboundListener;
import dev.girolane.collections.outbound.Outbounds;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.payment.ChangePayment;
import dev.girolane.collections.payment.PaymentRepository;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.collections.terms.Tariff;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.id.PaymentId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;

/** Opens a journal over locked rows, and stores what the rules wrote in it. Payments are locked first, then refunds and payouts, then balances. */
@Singleton
public final class Books {
    private final PaymentRepository payments;
    private final ChangePayment changer;
    private final Outbounds outbounds;
    private final SuspenseStore suspense;
    private final jakarta.inject.Provider<OutboundListener> listener;
    private final Clock clock;

    /** The listener is looked up late, because it sends money and so needs these books itself. */
    Books(
            PaymentRepository payments,
            ChangePayment changer,
            Outbounds outbounds,
            SuspenseStore suspense,
            jakarta.inject.Provider<OutboundListener> listener,
            Clock clock) {
        this.payments = payments;
        this.changer = changer;
        this.outbounds = outbounds;
        this.suspense = suspense;
        this.listener = listener;
        this.clock = clock;
    }

    /** Over one payment and its refunds. */
    public Uni<Journal> open(Transaction transaction, PaymentId id, Map<AccountId, Tariff> tariffs) {
        return payments.lock(transaction, id).chain(payment -> open(transaction, List.of(payment), List.of(), tariffs));
    }

    /** Over refunds or payouts that exist, and their payments. No rule for those needs a tariff. */
    public Uni<Journal> open(Transaction transaction, List<Outbound> known) {
        List<PaymentId> theirs = known.stream()
                .map(one -> one.order().payment())
                .filter(Objects::nonNull)
                .toList();
        return payments.lockAll(transaction, Set.of(), theirs, Set.of())
                .chain(locked -> open(
                        transaction, locked, known.stream().map(Outbound::id).toList(), Map.of()));
    }

    public Uni<Journal> open(
            Transaction transaction, List<Payment> locked, List<OutboundId> others, Map<AccountId, Tariff> tariffs) {
        // Only a payment that has had money can have a refund.
        List<PaymentId> refundable = locked.stream()
                .filter(payment -> payment.progress().version() > 1)
                .map(Payment::id)
                .toList();
        return outbounds
                .lock(transaction, others, refundable)
                .map(own -> new Journal(
                        clock.instant(),
                        ThreadLocalRandom.current(),
                        account -> requireNonNull(tariffs.get(account), "the account's tariff was not fetched")
                                .fees(),
                        locked,
                        own));
    }

    /** Applies one rule to one refund or payout. */
    public Uni<Outbound> change(Transaction transaction, Outbound known, BiFunction<Journal, Outbound, Outbound> rule) {
        return open(transaction, List.of(known))
                .chain(journal -> store(transaction, journal, rule.apply(journal, journal.outbound(known.id()))));
    }

    /** Stores the journal, and passes the result of its rule on. */
    public <T> Uni<T> store(Transaction transaction, Journal journal, T result) {
        return store(transaction, journal).replaceWith(result);
    }

    public Uni<Void> store(Transaction transaction, Journal journal) {
        List<Outbound> changed = journal.outboundChanges().stream()
                .map(one -> one.outbound().id())
                .distinct()
                .map(journal::outbound)
                .toList();
        return changer.store(transaction, journal.paymentChanges(), journal.postings())
                .call(() -> changed.isEmpty()
                        ? Steps.done()
                        : outbounds.save(transaction, changed, journal.outboundChanges()))
                .call(() -> journal.unmatched().isEmpty()
                        ? Steps.done()
                        : transaction.execute(suspense.insert(journal.unmatched())))
                .chain(() -> Steps.each(changed, outbound -> listener.get().changed(transaction, outbound)));
    }
}
