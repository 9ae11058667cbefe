package dev.girolane.collections.terms;

import dev.girolane.events.account.AccountTerms;
import dev.girolane.events.account.FeePlan;
import dev.girolane.money.Money;
import java.util.Currency;
import java.util.List;

/** The part of an account's terms that is copied here. It holds nothing about a person. */
public record Tariff(FeePlan fees, AccountTerms.PayoutSchedule payoutSchedule, List<Money> reserves) {
    public static Tariff of(AccountTerms terms) {
        return new Tariff(terms.fees(), terms.payoutSchedule(), terms.reserves());
    }

    public Money reserve(Currency currency) {
        return reserves.stream()
                .filter(reserve -> reserve.currency().equals(currency))
                .findFirst()
                .orElseGet(() -> Money.zero(currency));
    }
}
