package dev.girolane.collections.outbound.rules;

import dev.girolane.events.Mode;
import dev.girolane.events.account.AccountStatus;
import dev.girolane.events.account.AccountTerms;
import dev.girolane.events.account.KybStatus;
import dev.girolane.events.outbound.Destination;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** What an account's present terms say about paying it. */
public final class PayoutStanding {
    private PayoutStanding() {}

    public static boolean mayBePaid(AccountTerms terms, Mode mode) {
        return terms.account().status() == AccountStatus.ACTIVE
                && (mode == Mode.SANDBOX || terms.account().kybStatus() == KybStatus.APPROVED);
    }

    public static @Nullable Destination destination(AccountTerms terms, Currency currency) {
        return terms.verifiedPayoutAccount(currency)
                .map(own -> new Destination(own.holder(), own.iban()))
                .orElse(null);
    }

    /** Whether a payout may leave as it stands. */
    public static boolean allows(AccountTerms terms, Outbound payout) {
        Destination verified = destination(terms, payout.order().amount().currency());
        return mayBePaid(terms, payout.order().mode())
                && verified != null
                && verified.equals(payout.route().destination());
    }
}
