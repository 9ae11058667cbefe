package dev.girolane.identity.account;

import dev.girolane.database.Steps;
import dev.girolane.identity.access.AccessChanges;
import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.fee.FeePlanRepository;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.FeePlanId;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.util.function.BooleanSupplier;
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
    private final boolean singleCompany;

    ManageAccounts(
            AccountRepository accounts,
            FeePlanRepository plans,
            Outbox outbox,
            AuditLog audit,
            AccessChanges access,
            Clock clock,
            Platform platform) {
        this.singleCompany = platform.singleCompany();
        this.accounts = accounts;
        this.plans = plans;
        this.outbox = outbox;
        this.audit = audit;
        this.access = access;
        this.clock = clock;
    }

    public Uni<Account> openOperator(AuditedTransaction audited, String name) {
        return open(audited, AccountType.OPERATOR, name, null);
    }

    /** It is approved from the start, and has no fee plan. */
    public Uni<Account> openCompany(AuditedTransaction audited, String name) {
        return accounts.nextNumber(AccountType.MERCHANT)
                .chain(number -> accounts.persistAndFlush(Account.ofCompany(number, name, clock.instant())))
                .call(account -> announce(audited, EventType.ACCOUNT_CREATED, null, account));
    }

    Uni<Account> open(AuditedTransaction audited, NewAccount request) {
        Caller caller = audited.caller();
        caller.requireLive();
        // Nobody verifies a bank account here, so a second tenant could claim any.
        if (singleCompany) {
            throw Problem.forbidden(
                    "single_company",
                    "This installation serves one company. To open more accounts, start it without GIROLANE_SINGLE_COMPANY.");
        }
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
                .chain(() -> open(audited, request.type(), request.name().strip(), reseller));
    }

    /** Locks an account to change something that both modes share. */
    public Uni<Account> lock(AuditedTransaction audited, AccountId id) {
        audited.caller().requireLive();
        return accounts.visibleTo(audited.caller(), id, LockModeType.PESSIMISTIC_WRITE);
    }

    /** For those who have no account of their own to see it from: the installer, and a user with a ticket. */
    public Uni<Account> lockAny(AccountId id) {
        return accounts.findById(id.value(), LockModeType.PESSIMISTIC_WRITE)
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("account"));
    }

    Uni<Account> change(AuditedTransaction audited, AccountId id, AccountChange change) {
        return change(audited, id, change, false);
    }

    /** @param liftsFeeCap whether the request gave the cap as null, which the change cannot tell from leaving it out */
    Uni<Account> change(AuditedTransaction audited, AccountId id, AccountChange change, boolean liftsFeeCap) {
        return lock(audited, id)
                .invoke(account -> AccountRules.checkChange(audited.caller(), account, change, liftsFeeCap))
                .call(() -> checkPlan(change.feePlanId()))
                .call(account -> apply(audited, account, change, liftsFeeCap));
    }

    /** Changes a locked account, for a caller that is known to be allowed to. */
    public Uni<Void> apply(AuditedTransaction audited, Account account, AccountChange change) {
        return apply(audited, account, change, false);
    }

    private Uni<Void> apply(AuditedTransaction audited, Account account, AccountChange change, boolean liftsFeeCap) {
        AccountView before = account.view();
        return account.apply(change, liftsFeeCap)
                .map(type -> announce(audited, type, before, account)
                        .call(() -> access.announce(audited.transaction(), account.id())))
                .orElseGet(Steps::done);
    }

    Uni<Account> removeFeePlan(AuditedTransaction audited, AccountId id) {
        return lock(audited, id)
                .invoke(() -> audited.caller().requireOperator())
                .call(account -> update(audited, account, account::removeFeePlan));
    }

    /** Moves a locked merchant, for a caller that is known to be allowed to. */
    public Uni<Void> moveUnder(AuditedTransaction audited, Account merchant, @Nullable AccountId reseller) {
        return checkReseller(audited.caller(), merchant.view().type(), reseller)
                .chain(() -> update(audited, merchant, () -> merchant.moveUnder(reseller)));
    }

    /** @param change answers whether it changed anything */
    private Uni<Void> update(AuditedTransaction audited, Account account, BooleanSupplier change) {
        AccountView before = account.view();
        if (!change.getAsBoolean()) {
            return Steps.done();
        }
        account.nextVersion();
        return announce(audited, EventType.ACCOUNT_UPDATED, before, account)
                .call(() -> access.announce(audited.transaction(), account.id()));
    }

    /** Tells the services that keep a locked account's terms that a part kept outside it has changed. */
    public Uni<Void> termsChanged(AuditedTransaction audited, Account account) {
        account.nextVersion();
        return publish(audited, EventType.ACCOUNT_UPDATED, account);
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

    private Uni<Account> open(AuditedTransaction audited, AccountType type, String name, @Nullable AccountId reseller) {
        return accounts.nextNumber(type)
                .chain(number -> accounts.persistAndFlush(new Account(type, number, name, reseller, clock.instant())))
                .call(account -> announce(audited, EventType.ACCOUNT_CREATED, null, account));
    }

    private Uni<Void> announce(
            AuditedTransaction audited, EventType type, @Nullable AccountView before, Account account) {
        return publish(audited, type, account)
                .call(() -> audit.append(
                        audited,
                        AuditAction.of(
                                        account.id(),
                                        type.wireName(),
                                        account.id().value())
                                .changing(before, account.view())));
    }

    private Uni<Void> publish(AuditedTransaction audited, EventType type, Account account) {
        return outbox.publish(
                audited.transaction(),
                new OutboxEvent(
                        type, Mode.LIVE, account.id(), account.id().value(), audited.traceparent(), account.view()));
    }
}
