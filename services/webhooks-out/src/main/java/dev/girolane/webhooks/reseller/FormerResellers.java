package dev.girolane.webhooks.reseller;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.account.AccountView;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes from a reseller what it set up in the account of a merchant that has left it. */
public final class FormerResellers {
    private FormerResellers() {}

    /** The id of the merchant's reseller, if that is who calls. */
    public static @Nullable String behind(Caller caller) {
        return caller.resellerActs() ? Objects.toString(caller.resellerId(), null) : null;
    }

    /**
     * Runs before the account's new parent is stored. Endpoints are only paused, because one may be the merchant's own shop, which then
     * misses nothing. Answers whether the account has left a reseller.
     */
    public static Uni<Boolean> shutOut(Transaction transaction, AccountView account) {
        return transaction
                .first(
                        Statement.of("""
                UPDATE account SET former_parent_id = parent_id
                WHERE id = ? AND version < ? AND parent_id IS NOT NULL AND parent_id IS DISTINCT FROM ? RETURNING parent_id""", account.id(), account.version(), account.resellerId()),
                        row -> row.text("parent_id"))
                .call(left -> Steps.ifPresent(
                        left,
                        reseller -> transaction
                                .execute(Statement.of(
                                        "UPDATE endpoint SET status = 'paused', failing_since = NULL WHERE account_id = ? AND status = 'active' AND ? IN (url_reseller_id, secret_reseller_id)",
                                        account.id(),
                                        reseller))
                                .chain(() -> transaction.execute(Statement.of(
                                        "DELETE FROM sender WHERE account_id = ? AND reseller_id = ?",
                                        account.id(),
                                        reseller)))
                                .replaceWithVoid()))
                .map(Optional::isPresent);
    }

    /** A token outlives a move by a moment. The lock makes {@link #shutOut} wait for a change that is let through, and so see it. */
    public static Uni<Void> refuse(Transaction transaction, Caller caller) {
        String reseller = behind(caller);
        if (reseller == null) {
            return Steps.done();
        }
        return transaction
                .first(
                        Statement.of(
                                "SELECT coalesce(former_parent_id = ? AND parent_id IS DISTINCT FROM former_parent_id, false) AS has_left FROM account WHERE id = ? FOR SHARE",
                                reseller,
                                caller.accountId()),
                        row -> row.flag("has_left"))
                .invoke(hasLeft -> {
                    if (hasLeft.orElse(false)) {
                        throw Problem.notFound("account");
                    }
                })
                .replaceWithVoid();
    }
}
