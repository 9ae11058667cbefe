package dev.girolane.collections.payin.payment;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;

/** Opens the mandate that a first payment by bank is to set up. */
public interface MandateSetups {
    /** Stores the pending mandate that a payment names, in the transaction that makes the payment. */
    interface Opener {
        Uni<Void> open(Transaction transaction, Payment payment);
    }

    /** Refuses unless the merchant can collect into that account. */
    Uni<Opener> prepare(Caller merchant, CollectionAccountId account, DebitScheme scheme);
}
