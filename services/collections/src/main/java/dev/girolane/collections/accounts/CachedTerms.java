package dev.girolane.collections.accounts;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.FeePlan;
import dev.girolane.money.Money;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of an account's terms that is copied here. It holds nothing about a person.
 *
 * @param fundsDestination none in a copy from before it was kept, which is fetched again when it is next needed
 * @param suspended none in a copy from before it was kept
 */
public record CachedTerms(
        FeePlan fees,
        AccountTerms.PayoutSchedule payoutSchedule,
        List<Money> reserves,
        AccountTerms.@Nullable FundsDestination fundsDestination,
        @Nullable Integer applicationFeeCapBasisPoints,
        @Nullable Boolean suspended) {

    public static CachedTerms of(AccountTerms terms) {
        return new CachedTerms(
                terms.fees(),
                terms.payoutSchedule(),
                terms.reserves(),
                requireNonNullElse(terms.fundsDestination(), AccountTerms.FundsDestination.PLATFORM),
                terms.account().applicationFeeCapBasisPoints(),
                terms.account().status() == AccountStatus.SUSPENDED);
    }

    public boolean paysReseller() {
        return fundsDestination == AccountTerms.FundsDestination.RESELLER;
    }

    public Money reserve(Currency currency) {
        return reserves.stream()
                .filter(reserve -> reserve.currency().equals(currency))
                .findFirst()
                .orElseGet(() -> Money.zero(currency));
    }
}
