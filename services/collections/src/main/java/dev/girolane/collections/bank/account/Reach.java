package dev.girolane.collections.bank.account;

import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Paging;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The collection accounts that a caller may use. An owner reaches its own. The operator reaches all by their ids, and its lists have its
 * own, and those of the account that it acts for.
 *
 * @param owner none for the operator that acts for nobody
 */
public record Reach(Mode mode, boolean operator, @Nullable AccountId owner) {
    public static Reach toRead(Caller caller) {
        return new Reach(
                caller.mode(),
                caller.ownType() == AccountType.OPERATOR,
                caller.accountType() == AccountType.OPERATOR ? null : caller.accountId());
    }

    /** A reseller earns on what a statement settles, so it has no hand in an approved merchant's. */
    public static Reach toChange(Caller caller) {
        caller.requireInCharge("bank accounts");
        return toRead(caller);
    }

    boolean covers(CollectionAccount account) {
        return account.mode() == mode && (operator || (account.isOwn() && Objects.equals(account.accountId(), owner)));
    }

    /** Selects the ids of the accounts that its lists are of. */
    public Statement listed() {
        return Statement.of(
                "SELECT id FROM collection_account WHERE mode = ? AND (account_id = ?"
                        + (operator ? " OR account_id IS NULL)" : ")"),
                mode,
                owner);
    }

    /** A condition on a row that has a mode and a collection account. */
    public Statement overRow() {
        Statement inMode = Statement.of("mode = ?", mode);
        return operator
                ? inMode
                : inMode.plus("AND collection_account_id IN (").plus(listed()).plus(")");
    }

    /** A page of the rows of all listed accounts, which reads no more than a page of each. The select must end in a condition. */
    public Statement newest(Statement select, Paging paging) {
        return Statement.of("SELECT found.* FROM (")
                .plus(listed())
                .plus(") listed (place), LATERAL (")
                .plus(select)
                .plus(
                        "AND collection_account_id = place AND id < ? ORDER BY id DESC LIMIT ?) found ORDER BY id DESC LIMIT ?",
                        paging.upperBound(),
                        paging.size() + 1,
                        paging.size() + 1);
    }
}
