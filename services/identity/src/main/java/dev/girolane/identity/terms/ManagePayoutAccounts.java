package dev.girolane.identity.terms;

import dev.girolane.database.Steps;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRules;
import dev.girolane.identity.account.ManageAccounts;
import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.mail.Letter;
import dev.girolane.identity.mail.Mail;
import dev.girolane.identity.user.Confirmations;
import dev.girolane.identity.user.UserRepository;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Iban;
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

    Uni<PayoutAccountView> set(AuditedTransaction audited, AccountId id, NewPayoutAccount request) {
        if (request.iban().needsQrReference()) {
            throw Problem.invalid("iban", Iban.NO_QR_IBAN);
        }
        PayoutAccount added = new PayoutAccount(id, request, clock.instant());
        return lockToChange(audited, id)
                .call(account -> payoutAccounts
                        .in(id, request.currency())
                        .call(earlier -> earlier.map(payoutAccounts::delete)
                                .orElseGet(Steps::done)
                                .call(payoutAccounts::flush))
                        .call(() -> payoutAccounts.persist(added))
                        .call(earlier -> record(
                                audited,
                                account,
                                AuditAction.of(
                                                id,
                                                "payout_account.set",
                                                added.view().id())
                                        .changing(
                                                earlier.map(PayoutAccount::view).orElse(null), added.view()))))
                .call(account -> tellOwners(audited, account, added.view(), "payout_account_set"))
                .replaceWith(added::view);
    }

    Uni<PayoutAccountView> remove(AuditedTransaction audited, AccountId id, String payoutAccountId) {
        return lockToChange(audited, id)
                .chain(account -> payoutAccounts
                        .of(id, payoutAccountId)
                        .call(found -> payoutAccounts.delete(found))
                        .map(PayoutAccount::view)
                        .call(removed -> record(
                                audited,
                                account,
                                AuditAction.of(id, "payout_account.removed", payoutAccountId)
                                        .changing(removed, null)))
                        .call(removed -> tellOwners(audited, account, removed, "payout_account_removed")));
    }

    Uni<PayoutAccountView> verify(AuditedTransaction audited, AccountId id, String payoutAccountId) {
        audited.caller().requireOperator();
        audited.caller().requireUnrestricted();
        return accounts.lock(audited, id)
                .chain(account -> payoutAccounts.of(id, payoutAccountId).call(found -> verify(audited, account, found)))
                .map(PayoutAccount::view);
    }

    private Uni<Void> verify(AuditedTransaction audited, Account account, PayoutAccount found) {
        PayoutAccountView before = found.view();
        if (before.status() == PayoutAccount.Status.VERIFIED) {
            return Steps.done();
        }
        found.verify(clock.instant());
        return record(
                audited,
                account,
                AuditAction.of(account.id(), "payout_account.verified", before.id())
                        .changing(before, found.view()));
    }

    private Uni<Account> lockToChange(AuditedTransaction audited, AccountId id) {
        Caller caller = audited.caller();
        return accounts.lock(audited, id)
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

    private Uni<Void> record(AuditedTransaction audited, Account account, AuditAction auditAction) {
        return audit.append(audited, auditAction).call(() -> accounts.termsChanged(audited, account));
    }

    private Uni<Void> tellOwners(
            AuditedTransaction audited, Account account, PayoutAccountView changed, String letter) {
        String iban = changed.iban();
        return users.ownersToTell(account.id())
                .chain(owners -> mail.send(
                        audited,
                        account.id(),
                        owners,
                        words -> Letter.of(
                                words,
                                letter,
                                changed.currency().toString(),
                                account.view().name(),
                                iban.substring(iban.length() - 4))));
    }
}
