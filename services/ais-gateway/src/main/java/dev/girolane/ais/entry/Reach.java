package dev.girolane.ais.entry;

import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whose accounts a caller lists and imports into.
 *
 * @param owner the merchant or reseller that calls, or that the operator acts for
 * @param operator whether the operator's accounts are among them
 */
public record Reach(Mode mode, @Nullable AccountId owner, boolean operator) {
    public static Reach of(Caller caller) {
        return new Reach(
                caller.mode(),
                caller.accountType() == AccountType.OPERATOR ? null : caller.accountId(),
                caller.ownType() == AccountType.OPERATOR);
    }

    public static Reach ofOperator(Mode mode) {
        return new Reach(mode, null, true);
    }

    /** Gives the owners as the indexes have them, where the operator is the empty text. */
    public List<String> ownerKeys() {
        return Stream.concat(Stream.ofNullable(owner).map(AccountId::value), operator ? Stream.of("") : Stream.empty())
                .toList();
    }

    /** Gives a condition on the table {@code feed}. */
    public Statement feeds() {
        return Statement.of(
                "request ->> 'mode' = ? AND coalesce(request ->> 'owner', '') = ANY (?)",
                mode,
                ownerKeys().toArray(String[]::new));
    }
}
