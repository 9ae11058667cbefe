package dev.girolane.pis.fx;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.Codes;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import dev.girolane.pis.connector.FxConnector;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.web.caller.Caller;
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

/** Gets quotes from the first bank that offers them, and keeps each for the account that asked. */
@Singleton
public final class FxQuotes {
    private static final Duration SIGN_WITHIN = Duration.ofHours(1);
    private final Database database;
    private final Banks banks;
    private final Connectors connectors;
    private final Clock clock;

    /** @param seller the bank through which a payment with this quote must go */
    public record Offer(Bic seller, PaymentWire.Quote quote) {}

    public record StoredQuote(String id, PaymentWire.NewQuote request, Money amount, Offer offer, Instant signBy) {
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

    FxQuotes(Database database, Banks banks, Connectors connectors, Clock clock) {
        this.database = database;
        this.banks = banks;
        this.connectors = connectors;
        this.clock = clock;
    }

    Uni<StoredQuote> create(Tpp tpp, PaymentWire.NewQuote given) {
        tpp.requireApproved();
        Currency source = Malformed.parse("sourceCurrency", given.sourceCurrency(), Codes::currency);
        Currency target = Malformed.parse("targetCurrency", given.targetCurrency(), Codes::currency);
        Malformed.unless(!source.equals(target), "targetCurrency", "must differ from sourceCurrency");
        Money amount = Wire.Amount.payable("amount", given.amount(), source);
        String country = given.countryCode() == null
                ? null
                : Malformed.parse("countryCode", given.countryCode(), Country::new)
                        .value();
        PaymentWire.NewQuote request = new PaymentWire.NewQuote(
                source.getCurrencyCode(),
                target.getCurrencyCode(),
                given.requestedExecutionDate(),
                country,
                amount.toDecimal().toPlainString());
        Psu psu = tpp.psu();
        Mode mode = tpp.caller().mode();
        BankProfile bank = banks.offering(mode, Dialect.Feature.FX)
                .orElseThrow(() -> Tpp.serviceInvalid(
                        "No FX provider is connected in " + Json.name(mode) + " mode, so there are no quotes."));
        return connectors
                .of(FxConnector.class, bank)
                .quote(bank, psu, request)
                .chain(quote -> addUnlessKnown(tpp, request, amount, new Offer(bank.bic(), quote)))
                .invoke(stored -> Tpp.requireSameRequest(stored.request(), request));
    }

    private Uni<StoredQuote> addUnlessKnown(Tpp tpp, PaymentWire.NewQuote request, Money amount, Offer offer) {
        String id = UUID.randomUUID().toString();
        Instant signBy =
                Collections.min(List.of(offer.quote().validTo(), clock.instant().plus(SIGN_WITHIN)));
        String quote = Json.write(new StoredQuote(id, request, amount, offer, signBy));
        Caller caller = tpp.caller();
        Statement insert = Statement.of("""
                INSERT INTO fx_quote (id, account_id, mode, request_id, quote) VALUES (?, ?, ?, ?, ?::text::jsonb)
                ON CONFLICT (account_id, mode, request_id) DO UPDATE SET mode = excluded.mode RETURNING quote::text""", id, caller.accountId(), caller.mode(), tpp.requestId(), quote);
        return database.one(insert, row -> row.json("quote", StoredQuote.class));
    }

    public Uni<StoredQuote> own(Caller caller, String id) {
        return database.first(
                        Statement.of(
                                "SELECT quote::text FROM fx_quote WHERE id = ? AND account_id = ? AND mode = ?",
                                id.toLowerCase(Locale.ROOT),
                                caller.accountId(),
                                caller.mode()),
                        row -> row.json("quote", StoredQuote.class))
                .map(found ->
                        found.orElseThrow(() -> new Malformed("FX-Quote-Id", "must be the id of one of your quotes")));
    }
}
