package dev.girolane.collections.outbound;

import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.AccountId;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Set;

/** Is told when refunds and payouts need another look, inside the transaction that makes it so. */
public interface OutboundListener {
    /** @param accounts whose balance or standing has changed for the worse, which concerns all that they have pending */
    Uni<Void> changed(Transaction transaction, List<Outbound> outbounds, Set<AccountId> accounts);
}
