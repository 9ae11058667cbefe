package dev.girolane.collections.outbound;

import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.database.Transaction;
import io.smallrye.mutiny.Uni;

/** Is told of each refund or payout that has changed, inside the transaction that changes it. */
public interface OutboundListener {
    Uni<Void> changed(Transaction transaction, Outbound outbound);
}
