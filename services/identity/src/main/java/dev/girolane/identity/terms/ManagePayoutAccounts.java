package dev.girolane.identity.terms;

import dev.girolane.database.Steps;
import dev.girolane.events.account.AccountType;
import dev.girolane.events.id.AccountId;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRules;
import dev.girolane.identity.account.ManageAccounts;
import dev.girolane.identity.audit.Act;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.Deed;
import dev.girolane.identity.mail.Mail;
import dev.girolane.identity.user.Confirmations;
import dev.girolane.identity.user.UserRepository;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Changes where an account's money goes, which is what a thief with a stolen key or session would try first. */
@Singleton
final class ManagePayoutAccounts {

    private final PayoutAccountRepository payoutAccounts;
    private final ManageAccounts accounts;
    private final UserRepository users;
    private final Confirmations confirmations;
    private final AuditLog audit;
    private final Mail mail;
    private final Clock clock;

    ManagePayoutAccounts(
            PayoutAccountRepository payoutAccounts,
            ManageAccounts accounts,
            UserRepository users,
            Confirmations confirmations,
            AuditLog audit,
            Mail mail,
            Clock clock) {
        this.payoutAccounts = payoutAccounts;
        this.accounts = accounts;
        this.users = users;
        this.confirmations = confirmations;
        this.audit = audit;
        this.mail = mail;
        this.clock = clock;
    }

    Uni<PayoutAccountView> set(Act act, AccountId id, NewPayoutAccount request) {
        PayoutAccount added = new PayoutAccount(id, request, clock.instant());
        return lockToChange(act, id)
                .call(account -> payoutAccounts
                        .in(id, request.currency())
                        .call(earlier -> earlier.map(payoutAccounts::delete)
                                .orElseGet(Steps::done)
                                .call(payoutAccounts::flush))
                        .call(() -> payoutAccounts.persist(added))
                        .call(earlier -> record(
                                act,
                                account,
                                Deed.of(id, "payout_account.set", added.view().id())
                                        .changing(
                                                earlier.map(PayoutAccount::view).orElse(null), added.view()))))
                .call(account -> tellOwners(
                        act,
                        account,
                        added.view(),
                        "was set to the one ending in %s. Nothing is paid to it until the operator has verified it"))
                .replaceWith(added::view);
    }

    Uni<PayoutAccountView> remove(Act act, AccountId id, String payoutAccountId) {
        return lockToChange(act, id)
                .chain(account -> payoutAccounts
                        .of(id, payoutAccountId)
                        .call(found -> payoutAccounts.delete(found))
                        .map(PayoutAccount::view)
                        .call(removed -> record(
                                act,
                                account,
                                Deed.of(id, "payout_account.removed", payoutAccountId)
                                        .changing(removed, null)))
                        .call(removed -> tellOwners(act, account, removed, "ending in %s was removed")));
    }

    Uni<PayoutAccountView> verify(Act act, AccountId id, String payoutAccountId) {
        act.caller().requireOperator();
        act.caller().requireUnrestricted();
        return accounts.lock(act, id)
                .chain(account -> payoutAccounts.of(id, payoutAccountId).call(found -> verify(act, account, found)))
                .map(PayoutAccount::view);
    }

    private Uni<Void> verify(Act act, Account account, PayoutAccount found) {
        PayoutAccountView before = found.view();
        if (before.status() == PayoutAccount.Status.VERIFIED) {
            return Steps.done();
        }
        found.verify(clock.instant());
        return record(
                act,
                account,
                Deed.of(account.id(), "payout_account.verified", before.id()).changing(before, found.view()));
    }

    private Uni<Account> lockToChange(Act act, AccountId id) {
        Caller caller = act.caller();
        return accounts.lock(act, id)
                .invoke(account -> {
                    AccountRules.checkInCharge(caller, account, "bank accounts");
                    Caller.Person user = caller.user();
                    boolean fresh = user != null && user.isFreshAt(clock.instant());
                    if (!fresh && caller.ownType() != AccountType.OPERATOR) {
                        throw Problem.forbidden(
                                "fresh_sign_in_required",
                                "A payout account is changed by a user who signed in within the last 5 minutes, or by the operator.");
                    }
                })
                .call(() -> confirmations.requireConfirmed(caller));
    }

    private Uni<Void> record(Act act, Account account, Deed deed) {
        return audit.append(act, deed).call(() -> accounts.termsChanged(act, account));
    }

    private Uni<Void> tellOwners(Act act, Account account, PayoutAccountView changed, String what) {
        String iban = changed.iban();
        String text =
                "The %s payout account of %s %s.\n\nIf you did not expect this, tell the operator at once. The audit log shows who made the change.\n"
                        .formatted(
                                changed.currency(),
                                account.view().name(),
                                what.formatted(iban.substring(iban.length() - 4)));
        return users.owners(account.id())
                .chain(owners -> mail.send(
                        act, account.id(), owners, "Your " + changed.currency() + " payout account was changed", text));
    }
}
