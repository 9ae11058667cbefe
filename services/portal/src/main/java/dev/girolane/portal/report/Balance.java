package dev.girolane.portal.report;

import java.util.Currency;

public record Balance(Currency currency, long available, long held, long ownFunds, long feesOwed) {}
