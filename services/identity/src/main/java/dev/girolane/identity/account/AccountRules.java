package dev.girolane.identity.account;

import dev.girolane.identity.access.Maker;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.KybStatus;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import java.util.List;

/** Who may change what of an account that they can see. */
public final class AccountRules {
    private AccountRules() {}

    /** Once a merchant has been approved, its reseller has no say in who can reach its money. A later rejection gives none back. */
    public static void checkInCharge(Caller caller, Account account, String what) {
        AccountView view = account.view();
        if ((caller.ownType() != AccountType.RESELLER && !caller.resellerActs())
                || view.type() != AccountType.MERCHANT) {
            return;
        }
        // The caller's token may be from before the merchant was moved.
        if (!Maker.of(caller).accountId().equals(view.resellerId())) {
            throw Problem.notFound("account");
        }
        if (account.wasEverApproved()) {
            throw Caller.merchantApproved(what);
        }
        if (view.status() == AccountStatus.SUSPENDED) {
            throw Problem.forbidden("account_suspended", "This merchant is suspended. Ask the operator to resume it.");
        }
    }

    static void checkChange(Caller caller, Account stored, AccountChange change, boolean liftsFeeCap) {
        AccountView account = stored.view();
        // Payers are shown the name, so once it has been checked it is the operator's to change.
        boolean settled = account.kybStatus() == KybStatus.APPROVED
                && (change.name() != null || change.fundsDestination() != null);
        if (change.needsOperator()
                || (liftsFeeCap && account.applicationFeeCapBasisPoints() != null)
                || settled
                || (change.fundsDestination() != null && !caller.ownId().equals(account.resellerId()))) {
            caller.requireOperator();
        }
        checkInCharge(caller, stored, "terms");
        if (change.fundsDestination() != null) {
            caller.requireUnrestricted();
        }
        if (account.type() == AccountType.OPERATOR && change.status() == AccountStatus.SUSPENDED) {
            throw Problem.invalid("status", "cannot be suspended for the operator, because nobody could resume it");
        }
        if (change.fundsDestination() == AccountTerms.FundsDestination.RESELLER && account.resellerId() == null) {
            throw Problem.invalid("funds_destination", "can be reseller only for a merchant that has one");
        }
        if (Boolean.TRUE.equals(change.partnerCheckout()) && account.type() != AccountType.RESELLER) {
            throw Problem.invalid("partner_checkout", "is for resellers");
        }
        if (change.applicationFeeCapBasisPoints() != null && account.type() != AccountType.RESELLER) {
            throw Problem.invalid("application_fee_cap_basis_points", "is for resellers");
        }
        List<AccountChange.NewReserve> reserves = change.reserves();
        if (reserves != null
                && reserves.stream()
                                .map(AccountChange.NewReserve::currency)
                                .distinct()
                                .count()
                        < reserves.size()) {
            throw Problem.invalid("reserves", "must name each currency once");
        }
    }

    /** Refuses a caller who may not change this account's keys and OAuth clients in that mode. */
    public static void checkCredentialChange(Caller caller, Account account, Mode mode) {
        if (mode == Mode.LIVE) {
            caller.requireLive();
        }
        checkInCharge(caller, account, "keys");
    }
}
