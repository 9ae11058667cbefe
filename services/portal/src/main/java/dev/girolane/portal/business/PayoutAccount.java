package dev.girolane.portal.business;

import dev.girolane.money.Iban;
import dev.girolane.portal.api.Api;
import java.util.Currency;
import java.util.List;

public record PayoutAccount(String id, Currency currency, Iban iban, String holder, String status) {
    public static List<PayoutAccount> of(Api api, String account) {
        return api.shared("accounts", account, "payout-accounts").all(PayoutAccount.class);
    }
}
