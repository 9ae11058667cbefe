package dev.girolane.collections.compat.stixbnk;

import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.payment.ResellerTerms;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.account.SandboxIbans;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;

/** StixBNK's checks on who may ask for a payment, and on where its money goes. */
final class StixbnkRules {
    /** Starts the code of a refusal that StixBNK calls {@code missing_bank_account}. The reason follows. */
    static final String MISSING = "missing_bank_account:";

    private StixbnkRules() {}

    static Mode mode(Mode keyMode, boolean asksForSandbox, boolean sandboxEnabled) {
        Mode mode = asksForSandbox ? Mode.SANDBOX : keyMode;
        if (mode == Mode.SANDBOX && !sandboxEnabled) {
            throw Problem.forbidden("sandbox_disabled", "The operator has switched this API's sandbox off.");
        }
        return mode;
    }

    static Problem unlinked() {
        return new Problem(400, "invalid_merchant", "merchant_id must be the number of one of your own merchants.");
    }

    /** The reseller, acting for that merchant. */
    static Caller actingFor(AccountView merchant, Caller reseller) {
        if (!reseller.accountId().equals(merchant.resellerId())) {
            throw unlinked();
        }
        if (merchant.status() == AccountStatus.SUSPENDED) {
            throw Problem.forbidden("merchant_disabled", "This merchant is suspended. Ask the operator to resume it.");
        }
        if (merchant.kybStatus() != KybStatus.APPROVED) {
            throw Problem.forbidden("merchant_not_active", "This merchant's KYB is not approved.");
        }
        return new Caller(
                reseller.credential(),
                reseller.mode(),
                reseller.scopes(),
                merchant.id(),
                merchant.type(),
                merchant.number(),
                merchant.name(),
                merchant.status(),
                merchant.kybStatus(),
                merchant.resellerId(),
                new Caller.Actor(reseller.ownId(), reseller.ownType()));
    }

    /** In the sandbox a reseller needs no account: the money then leaves the sandbox bank for an example IBAN. */
    static PaymentDetails.Payee resellersAccount(
            Optional<AccountTerms.PayoutAccount> verified, String resellerName, Currency currency, Mode mode) {
        boolean pounds = currency.getCurrencyCode().equals("GBP");
        // Pounds are sent by sort code and account number, which only a British IBAN holds.
        Optional<PaymentDetails.Payee> usable = verified.filter(
                        account -> !pounds || account.iban().value().startsWith("GB"))
                .map(account -> new PaymentDetails.Payee(
                        account.holder(), SandboxIbans.shownIn(mode, account.iban()), account.bic()));
        if (mode == Mode.SANDBOX) {
            return usable.orElseGet(() -> ResellerTerms.examplePayee(resellerName, currency));
        }
        return usable.orElseThrow(() -> verified.isPresent()
                ? missing("reseller_verified_no_iban", "The reseller's verified GBP account has no British IBAN.")
                : missing(
                        "reseller_" + lower(currency) + "_iban",
                        "The reseller has no verified payout account in " + currency + "."));
    }

    static Problem noPlatformAccount(Currency currency, boolean operatorHasAnother) {
        return currency.getCurrencyCode().equals("GBP") && !operatorHasAnother
                ? missing("platform_collection_settings", "The operator has set up no collection account.")
                : missing(
                        "platform_" + lower(currency) + "_iban",
                        "The operator has no collection account in " + currency + ".");
    }

    private static Problem missing(String reason, String message) {
        return new Problem(422, MISSING + reason, message);
    }

    private static String lower(Currency currency) {
        return currency.getCurrencyCode().toLowerCase(Locale.ROOT);
    }
}
