package dev.girolane.sandboxbank.payment;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import dev.girolane.money.Codes;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;

/** FX quotes at fixed, made-up rates, for a fee of half a percent. A payment with a quote must be signed within the hour. */
@Singleton
public final class Quotes {
    private static final Duration VALID_FOR = Duration.ofHours(1);
    private static final Map<String, String> PER_EURO = Map.of(
            "EUR", "1", "SEK", "11", "NOK", "11.5", "DKK", "7.5", "GBP", "0.85", "CHF", "0.95", "USD", "1.1", "PLN",
            "4.25", "CZK", "25", "JPY", "160");
    private final Database database;
    private final Clock clock;

    record Quote(Money sold, Money fee, Money bought, Instant validTo) {}

    Quotes(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public Uni<PaymentWire.Quote> quote(PaymentWire.NewQuote request) {
        Currency source = Malformed.parse("sourceCurrency", request.sourceCurrency(), Codes::currency);
        Currency target = Malformed.parse("targetCurrency", request.targetCurrency(), Codes::currency);
        Money sold = Wire.Amount.payable("amount", request.amount(), source);
        BigDecimal rate =
                perEuro("sourceCurrency", source).divide(perEuro("targetCurrency", target), 8, RoundingMode.HALF_UP);
        Money bought = Money.ofDecimal(
                sold.toDecimal().divide(rate, target.getDefaultFractionDigits(), RoundingMode.HALF_UP), target);
        Malformed.unless(bought.isPositive(), "amount", "is too small to buy any " + target);
        Money fee = new Money((sold.minorUnits() + 100) / 200, source);
        String id = UUID.randomUUID().toString();
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        return database.execute(Statement.of(
                        "INSERT INTO quote (id, amount, currency, fee, bought, valid_to) VALUES (?, ?, ?, ?, ?::text::jsonb, ?)",
                        id,
                        sold.minorUnits(),
                        source,
                        fee.minorUnits(),
                        Json.write(bought),
                        now.plus(VALID_FOR)))
                .replaceWith(new PaymentWire.Quote(
                        id,
                        rate.toPlainString(),
                        fee.toDecimal().toPlainString(),
                        sold.plus(fee).toDecimal().toPlainString(),
                        bought.toDecimal().toPlainString(),
                        now,
                        now.plus(VALID_FOR)));
    }

    Uni<Optional<Quote>> of(Sql sql, PaymentOrder order) {
        return order.quoteId() == null
                ? Steps.just(Optional.empty())
                : sql.first(
                        Statement.of(
                                "SELECT amount, currency, fee, bought::text, valid_to FROM quote WHERE id = ?",
                                order.quoteId()),
                        row -> new Quote(
                                row.money("amount"),
                                row.money("fee"),
                                row.json("bought", Money.class),
                                row.instant("valid_to")));
    }

    private static BigDecimal perEuro(String path, Currency currency) {
        String rate = PER_EURO.get(currency.getCurrencyCode());
        if (rate == null) {
            throw new Malformed(path, "must be one of " + String.join(", ", new TreeSet<>(PER_EURO.keySet())));
        }
        return new BigDecimal(rate);
    }
}
