package dev.girolane.sandboxbank.account;

import dev.girolane.model.id.AccountId;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/**
 * An account. It belongs to the tenant that opened it.
 *
 * @param reserved debits that are made and not yet booked
 * @param signers how many people must sign a payment from it
 */
public record Account(
        Iban iban, AccountId tenant, String holder, Money balance, long reserved, int signers, Kind kind) {
    /** The tenant of the accounts that all tenants share. */
    private static final AccountId EVERYONE = new AccountId("everyone");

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

    /** Every account has one debit card. */
    public String maskedPan() {
        return "499999xxxxxx" + iban.value().substring(iban.value().length() - 4);
    }

    public boolean holds(Currency currency) {
        return balance.currency().equals(currency);
    }

    public Money available() {
        return balance.minus(new Money(reserved, balance.currency()));
    }

    public boolean covers(Money amount) {
        return !amount.minus(available()).isPositive();
    }

    public Account less(Money debit) {
        return new Account(iban, tenant, holder, balance.minus(debit), reserved, signers, kind);
    }

    /** With no tenant it is the platform that asks. */
    public boolean isUsableBy(@Nullable AccountId asking) {
        return asking == null
                ? kind == Kind.OPERATORS || kind == Kind.COLLECTING
                : (tenant.equals(asking) || tenant.equals(EVERYONE)) && kind != Kind.COLLECTING;
    }

    /** Whether the platform may read and debit it as a collection account of that merchant, or with none, of the operator. */
    public boolean mayCollectFor(@Nullable AccountId owner) {
        return owner == null ? isUsableBy(null) : kind == Kind.OPENED && tenant.equals(owner);
    }

    /** @param owner counts only when the platform asks */
    public boolean isUsableBy(@Nullable AccountId asking, @Nullable AccountId owner) {
        return asking == null ? mayCollectFor(owner) : isUsableBy(asking);
    }
}
