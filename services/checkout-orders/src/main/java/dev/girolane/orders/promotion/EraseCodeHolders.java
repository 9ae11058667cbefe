package dev.girolane.orders.promotion;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.orders.erasure.Erasable;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** The codes stay, and can still be redeemed by whoever holds them. */
@Singleton
final class EraseCodeHolders implements Erasable {
    @Override
    public Uni<List<Erased>> erase(Transaction transaction, Erasure erasure) {
        Statement unlink = Statement.of("UPDATE promotion_code SET user_id = NULL, external_user_id = NULL")
                .plus(Erasable.within(erasure, "promotion_code"))
                .plus(
                        "AND (payment_id = ANY (?) OR user_id IN (SELECT id FROM promotion_customer WHERE "
                                + Erasure.digestIn("customer_email") + " = ?)) RETURNING id, account_id",
                        erasure.objectIds(),
                        erasure.emailDigest());
        // Every customer is made with a code, so one that has none left was just erased.
        Statement forget = Statement.of(
                        "UPDATE promotion_customer c SET customer_email = NULL, customer_identifier = NULL")
                .plus(Erasable.within(erasure, "c"))
                .plus(
                        "AND NOT EXISTS (SELECT FROM promotion_code WHERE user_id = c.id) AND NOT EXISTS (SELECT FROM promotion_code WHERE external_user_id = c.id)");
        return transaction
                .list(unlink, Erased::read)
                .call(erased -> erased.isEmpty() ? Steps.done() : transaction.execute(forget));
    }
}
