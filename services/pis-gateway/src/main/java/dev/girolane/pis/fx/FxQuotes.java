package dev.girolane.pis.fx;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.json.Json;
import dev.girolane.money.Codes;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import dev.girolane.psd2.Tpp;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Gets quotes from the provider, and keeps each for the account that asked. */
@Singleton
public final class FxQuotes {
    private static final Duration SIGN_WITHIN = Duration.ofHours(1);
    private final Database database;
    private final FxProvider provider;
    private final Clock clock;

    public record Held(String id, PaymentWire.NewQuote request, Money amount, FxProvider.Offer offer, Instant signBy) {
        PaymentWire.Quote view() {
            PaymentWire.Quote quote = offer.quote();
            return new PaymentWire.Quote(
                    id,
                    quote.fxRate(),
                    quote.fee(),
                    quote.totalAmount(),
                    quote.targetAmount(),
                    quote.validFrom(),
                    signBy);
        }
    }

    FxQuotes(Database database, FxProvider provider, Clock clock) {
        this.database = database;
        this.provider = provider;
        this.clock = clock;
    }

    Uni<Held> create(Tpp tpp, PaymentWire.NewQuote given) {
        tpp.requireApproved();
        Currency source = Malformed.parse("sourceCurrency", given.sourceCurrency(), Codes::currency);
        Currency target = Malformed.parse("targetCurrency", given.targetCurrency(), Codes::currency);
        Malformed.unless(!source.equals(target), "targetCurrency", "must differ from sourceCurrency");
        Money amount = Wire.Amount.payable("amount", given.amount(), source);
        PaymentWire.NewQuote request = new PaymentWire.NewQuote(
                source.getCurrencyCode(),
                target.getCurrencyCode(),
                given.requestedExecutionDate(),
                given.countryCode() == null
                        ? null
                        : Malformed.parse("countryCode", given.countryCode(), Country::new)
                                .value(),
                amount.toDecimal().toPlainString());
        Caller caller = tpp.caller();
        return provider.quote(caller.mode(), tpp.psu(), request)
                .map(found -> found.orElseThrow(() -> new Problem(
                        405,
                        "SERVICE_INVALID",
                        "No FX provider is connected in " + Json.name(caller.mode())
                                + " mode, so there are no quotes.")))
                .map(offer -> new Held(
                        UUID.randomUUID().toString(),
                        request,
                        amount,
                        offer,
                        Collections.min(
                                List.of(offer.quote().validTo(), clock.instant().plus(SIGN_WITHIN)))))
                .chain(held -> database.one(
                        Statement.of(
                                """
                        INSERT INTO fx_quote (id, account_id, mode, request_id, quote) VALUES (?, ?, ?, ?, ?::text::jsonb)
                        ON CONFLICT (account_id, mode, request_id) DO UPDATE SET mode = excluded.mode RETURNING quote::text""", held.id(), caller.accountId(), caller.mode(), tpp.requestId(), Json.write(held)),
                        row -> row.json("quote", Held.class)))
                .invoke(held -> {
                    if (!held.request().equals(request)) {
                        throw Tpp.reused();
                    }
                });
    }

    public Uni<Held> own(Caller caller, String id) {
        return database.first(
                        Statement.of(
                                "SELECT quote::text FROM fx_quote WHERE id = ? AND account_id = ? AND mode = ?",
                                id.toLowerCase(Locale.ROOT),
                                caller.accountId(),
                                caller.mode()),
                        row -> row.json("quote", Held.class))
                .map(found ->
                        found.orElseThrow(() -> new Malformed("FX-Quote-Id", "must be the id of one of your quotes")));
    }
}
