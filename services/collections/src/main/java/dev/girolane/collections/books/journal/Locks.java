package dev.girolane.collections.books.journal;

import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.money.CreditorReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a journal is to be opened over. Whatever has a part in these things is locked with them. */
public final class Locks {
    final Set<CreditorReference> references = new HashSet<>();
    final Set<PaymentId> payments = new HashSet<>();
    final Set<SeriesId> series = new HashSet<>();
    final Set<OutboundId> outbounds = new HashSet<>();
    final Set<CreditId> credits = new HashSet<>();
    final Set<CollectionAccountId> accounts = new HashSet<>();
    final List<Unmatched> debits = new ArrayList<>();
    final Set<CustomerId> customers = new HashSet<>();

    /** Those who may be given money. */
    public Locks customers(Collection<CustomerId> more) {
        customers.addAll(more);
        return this;
    }

    /** The payments that have these references, and are to be paid into the account of the new credits. */
    public Locks references(Collection<CreditorReference> more) {
        references.addAll(more);
        return this;
    }

    public Locks payments(Collection<PaymentId> more) {
        payments.addAll(more);
        return this;
    }

    /** The open payments of these series. */
    public Locks series(Collection<SeriesId> more) {
        series.addAll(more);
        return this;
    }

    public Locks outbounds(Collection<Outbound> more) {
        for (Outbound outbound : more) {
            outbounds.add(outbound.id());
            payments.addAll(Stream.ofNullable(outbound.terms().payment()).toList());
        }
        return this;
    }

    /** Credits that may be undone or assigned. Their collection account must be locked, so that what they went to cannot change. */
    public Locks credits(Collection<CreditId> more) {
        credits.addAll(more);
        return this;
    }

    /** Debits in suspense, which the lock of their collection account guards. */
    public Locks debits(Collection<Unmatched> more) {
        debits.addAll(more);
        return this;
    }

    /** The account that new credits will be on. */
    public Locks creditsOn(CollectionAccountId account) {
        accounts.add(account);
        return this;
    }

    /** Names the refunds and payouts that one of the new credits may be the return of. */
    Set<OutboundId> returnable() {
        return accounts.isEmpty() ? Set.of() : outbounds;
    }
}
