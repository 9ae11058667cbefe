package dev.girolane.collections.core.journal;

import dev.girolane.money.Money;

/**
 * What a refund may spend.
 *
 * @param reseller of the payment's reseller, which gives its application fee back; zero if there is none
 */
public record Balances(Money merchant, Money reseller) {}
