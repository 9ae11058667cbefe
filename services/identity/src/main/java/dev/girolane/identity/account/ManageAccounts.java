package dev.girolane.identity.account;

import dev.girolane.database.Steps;
import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.events.account.AccountType;
import dev.girolane.events.account.AccountView;
import dev.girolane.events.account.FeePlanId;
import dev.girolane.events.id.AccountId;
import dev.girolane.identity.access.AccessChanges;
import dev.girolane.identity.audit.Act;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.Deed;
import dev.girolane.identity.fee.FeePlanRepository;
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
    private final FeePlanRepository plans;
    private final Outbox outbox;
    private final AuditLog audit;
    private final AccessChanges access;
    private final Clock clock;

    ManageAccounts(
            AccountRepository accounts,
            FeePlanRepository plans,
            Outbox outbox,
            AuditLog audit,
            AccessChanges access,
            Clock clock) {
        this.accounts = accounts;
        this.plans = plans;
        this.outbox = outbox;
        this.audit = audit;
        this.access = access;
        this.clock = clock;
    }

    public Uni<Account> openOperator(Act act, String name) {
        return open(act, AccountType.OPERATOR, name, null);
    }

    Uni<Account> open(Act act, NewAccount request) {
        Caller caller = act.caller();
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
                .chain(() -> open(act, request.type(), request.name().strip(), reseller));
    }

    /** Locks an account to change something that both modes share. */
    public Uni<Account> lock(Act act, AccountId id) {
        act.caller().requireLive();
        return accounts.visibleTo(act.caller(), id, LockModeType.PESSIMISTIC_WRITE);
    }

    /** For those who have no account of their own to see it from: the installer, and a user with a ticket. */
    public Uni<Account> lockAny(AccountId id) {
        return accounts.findById(id.value(), LockModeType.PESSIMISTIC_WRITE)
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("account"));
    }

    Uni<Account> change(Act act, AccountId id, AccountChange change) {
        return change(act, id, change, false);
    }

    /** @param liftsFeeCap whether the request gave the cap as null, which the change cannot tell from leaving it out */
    Uni<Account> change(Act act, AccountId id, AccountChange change, boolean liftsFeeCap) {
        return lock(act, id)
                .invoke(account -> AccountRules.checkChange(act.caller(), account, change, liftsFeeCap))
                .call(() -> checkPlan(change.feePlanId()))
                .call(account -> apply(act, account, change, liftsFeeCap));
    }

    /** Changes a locked account, for a caller that is known to be allowed to. */
    public Uni<Void> apply(Act act, Account account, AccountChange change) {
        return apply(act, account, change, false);
    }

    private Uni<Void> apply(Act act, Account account, AccountChange change, boolean liftsFeeCap) {
        AccountView before = account.view();
        return account.apply(change, liftsFeeCap)
                .map(type -> announce(act, type, before, account)
                        .call(() -> access.announce(act.transaction(), account.id())))
                .orElseGet(Steps::done);
    }

    /** Tells the services that keep a locked account's terms that a part kept outside it has changed. */
    public Uni<Void> termsChanged(Act act, Account account) {
        account.nextVersion();
        return publish(act, "account.updated", account);
    }

    private Uni<?> checkPlan(@Nullable FeePlanId id) {
        return id == null
                ? Steps.done()
                : plans.findById(id.value())
                        .onItem()
                        .ifNull()
                        .failWith(() -> Problem.invalid("fee_plan_id", "must be a fee plan's id"));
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

    private Uni<Account> open(Act act, AccountType type, String name, @Nullable AccountId reseller) {
        return accounts.nextNumber(type)
                .chain(number -> accounts.persistAndFlush(new Account(type, number, name, reseller, clock.instant())))
                .call(account -> announce(act, "account.created", null, account));
    }

    private Uni<Void> announce(Act act, String type, @Nullable AccountView before, Account account) {
        return publish(act, type, account)
                .call(() -> audit.append(
                        act, Deed.of(account.id(), type, account.id().value()).changing(before, account.view())));
    }

    private Uni<Void> publish(Act act, String type, Account account) {
        return outbox.publish(
                act.transaction(),
                new Fact(
                        Topic.ACCOUNTS,
                        type,
                        Mode.LIVE,
                        account.id(),
                        account.id().value(),
                        act.traceparent(),
                        account.view()));
    }
}
