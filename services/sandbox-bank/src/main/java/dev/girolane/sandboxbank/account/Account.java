package dev.girolane.sandboxbank.account;

import dev.girolane.events.id.AccountId;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;

/** An account. It belongs to the tenant that opened it. */
public record Account(Iban iban, AccountId tenant, String holder, Money balance, Kind kind) {
    public enum Kind {
        /** A demo account that can pay anything. */
        MAIN,
        /** A demo account whose payments the bank refuses. */
        DECLINING,
        /** A demo account with no money. */
        EMPTY,
        OPENED,
        /** Opened by the operator, who thereby allows it to be read as a collection account. */
        OPERATORS,
        /** A collection account: no tenant may read or debit it. */
        COLLECTING
    }
}
