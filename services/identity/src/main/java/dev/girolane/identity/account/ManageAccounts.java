package dev.girolane.identity.account;

import dev.girolane.database.Steps;
import dev.girolane.database.Writes;
import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.events.TraceParent;
import dev.girolane.events.account.AccountStatus;
import dev.girolane.events.account.AccountType;
import dev.girolane.events.account.AccountView;
import dev.girolane.events.account.KybStatus;
import dev.girolane.events.id.AccountId;
import dev.girolane.messaging.Fact;
import dev.girolane.messaging.Outbox;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Opens and changes accounts. */
@Singleton
public final class ManageAccounts {
    private final AccountRepository accounts;
    private final Outbox outbox;
    private final Clock clock;

    ManageAccounts(AccountRepository accounts, Outbox outbox, Clock clock) {
        this.accounts = accounts;
        this.outbox = outbox;
        this.clock = clock;
    }

    public Uni<Account> openOperator(Writes transaction, String name) {
        return open(transaction, AccountType.OPERATOR, name, null);
    }

    Uni<Account> open(Writes transaction, Caller caller, NewAccount request) {
        caller.requireLive();
        if (request.type() == AccountType.OPERATOR) {
            throw Problem.invalid("type", "must be merchant or reseller");
        }
        boolean byReseller = caller.accountType() == AccountType.RESELLER && request.type() == AccountType.MERCHANT;
        if (!byReseller && caller.accountType() != AccountType.OPERATOR) {
            throw Problem.forbidden(
                    "operator_only", "The operator opens accounts, and a reseller opens its own merchants.");
        }
        AccountId reseller = byReseller && request.resellerId() == null ? caller.accountId() : request.resellerId();
        return checkReseller(caller, request.type(), reseller)
                .chain(() -> open(transaction, request.type(), request.name().strip(), reseller));
    }

    Uni<Account> change(Writes transaction, Caller caller, AccountId id, AccountChange change) {
        caller.requireLive();
        return accounts.visibleTo(caller, id, LockModeType.PESSIMISTIC_WRITE)
                .invoke(account -> checkAllowed(caller, account.view(), change))
                .call(account -> account.apply(change)
                        .map(type -> publish(transaction, type, account))
                        .orElseGet(Steps::done));
    }

    private static void checkAllowed(Caller caller, AccountView account, AccountChange change) {
        // Payers are shown the name, so once it has been checked it is the operator's to change.
        if (change.needsOperator() || account.kybStatus() == KybStatus.APPROVED) {
            caller.requireOperator();
        }
        if (account.type() == AccountType.OPERATOR && change.status() == AccountStatus.SUSPENDED) {
            throw Problem.invalid("status", "cannot be suspended for the operator, because nobody could resume it");
        }
    }

    private Uni<?> checkReseller(Caller caller, AccountType type, @Nullable AccountId reseller) {
        return reseller == null
                ? Steps.done()
                : accounts.byId(reseller)
                        .map(found -> found.filter(account -> type == AccountType.MERCHANT
                                        && account.view().type() == AccountType.RESELLER
                                        && account.isVisibleTo(caller.accountId(), caller.accountType()))
                                .orElseThrow(() -> Problem.invalid(
                                        "reseller_id", "must be a reseller's id, and only a merchant can have one")));
    }

    private Uni<Account> open(Writes transaction, AccountType type, String name, @Nullable AccountId reseller) {
        return accounts.nextNumber(type)
                .chain(number -> accounts.persistAndFlush(new Account(type, number, name, reseller, clock.instant())))
                .call(account -> publish(transaction, "account.created", account));
    }

    private Uni<Void> publish(Writes transaction, String type, Account account) {
        return outbox.publish(
                transaction,
                new Fact(
                        Topic.ACCOUNTS,
                        type,
                        Mode.LIVE,
                        account.id(),
                        account.id().value(),
                        TraceParent.start(),
                        account.view()));
    }
}
