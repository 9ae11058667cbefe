package dev.girolane.pis.payment;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.ReturnPages;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.fx.FxQuotes;
import dev.girolane.pis.journey.Journeys;
import dev.girolane.pis.watchlist.WatchList;
import dev.girolane.psd2.Redirects;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/** Records the payment, creates it at the bank, and records the bank's id. The same request again goes on from wherever the first stopped. */
@Singleton
final class InitiatePayment {
    private final ApiPayments payments;
    private final Journeys journeys;
    private final FxQuotes quotes;
    private final WatchList watchList;
    private final Banks banks;
    private final ReturnPages pages;
    private final Platform platform;
    private final Clock clock;

    InitiatePayment(
            ApiPayments payments,
            Journeys journeys,
            FxQuotes quotes,
            WatchList watchList,
            Banks banks,
            ReturnPages pages,
            Platform platform,
            Clock clock) {
        this.payments = payments;
        this.journeys = journeys;
        this.quotes = quotes;
        this.watchList = watchList;
        this.banks = banks;
        this.pages = pages;
        this.platform = platform;
        this.clock = clock;
    }

    Uni<ApiPayment> initiate(Tpp tpp, String service, String product, String body) {
        BankProfile bank = tpp.bank(banks);
        Psu psu = tpp.psu();
        PaymentWire.Initiation request = BerlinJson.readRequest(body, PaymentWire.Initiation.class);
        String quoteId = String.valueOf(tpp.header("FX-Quote-Id"));
        String fingerprint = Digests.sha256(
                String.join("\n", service, product, bank.bic().value(), quoteId, BerlinJson.write(request)));
        return payments.findByRequestId(tpp)
                .chain(known -> known.map(Steps::just)
                        .orElseGet(() -> record(tpp, fingerprint, bank, service, product, request)))
                .invoke(payment -> Tpp.requireSameRequest(payment.fingerprint(), fingerprint))
                .chain(payment -> payment.bankId() != null ? Steps.just(payment) : askBank(payment, psu));
    }

    private Uni<ApiPayment> record(
            Tpp tpp,
            String fingerprint,
            BankProfile bank,
            String service,
            String product,
            PaymentWire.Initiation request) {
        PaymentOrder order = Products.read(service, product, request, bank, LocalDate.now(clock));
        // At any other bank that needs the account, the payer picks it on our pages.
        boolean needsDebtor = bank.has(Dialect.Feature.DEBTOR_REQUIRED) && journeys.hasAuthorisations(bank);
        Malformed.unless(order.debtor() != null || !needsDebtor, "debtorAccount", "is required at this bank");
        Redirects redirects = tpp.redirects(platform);
        // The request is stored as it came, and Postgres cannot store a NUL.
        Malformed.unless(!BerlinJson.write(request).contains("\\u0000"), "body", "must not have control characters");
        return quote(tpp, bank, order).chain(quote -> {
            String quoteId = quote.map(FxQuotes.StoredQuote::id).orElse(null);
            Instant signBy = quote.map(FxQuotes.StoredQuote::signBy).orElse(null);
            PaymentOrder quoted = order.quoted(
                    quote.map(stored -> stored.offer().quote().fxQuoteId()).orElse(null));
            return watchList
                    .warnings(bank.mode(), order)
                    .map(warnings -> new ApiPayment.Initiation(
                            bank.bic(), product, request, quoted, redirects.ok(), redirects.nok(), signBy, warnings))
                    .chain(initiation -> payments.add(tpp, fingerprint, initiation, quoteId));
        });
    }

    private Uni<Optional<FxQuotes.StoredQuote>> quote(Tpp tpp, BankProfile bank, PaymentOrder order) {
        String id = tpp.header("FX-Quote-Id");
        if (id == null) {
            return Steps.just(Optional.empty());
        }
        Malformed.unless(
                order.product() == Product.INTERNATIONAL && order.service().equals("payments"),
                "FX-Quote-Id",
                "goes only with a single international-tp payment");
        return quotes.own(tpp.caller(), id)
                .invoke(quote -> checkQuote(quote, bank, order))
                .map(Optional::of);
    }

    private void checkQuote(FxQuotes.StoredQuote quote, BankProfile bank, PaymentOrder order) {
        Malformed.unless(
                clock.instant().isBefore(quote.signBy()),
                "FX-Quote-Id",
                "is of a quote that is void; ask for a new one");
        Malformed.unless(
                quote.amount().equals(order.total()),
                "instructedAmount",
                "must be the quote's amount, " + quote.amount());
        // The sandbox bank answers under several BICs, all of which take its quotes.
        Bic seller = quote.offer().seller();
        boolean takesQuote = bank.has(Dialect.Feature.FX)
                && (bank.mode() == Mode.SANDBOX
                        || bank.url().equals(banks.require(bank.mode(), seller).url()));
        Malformed.unless(takesQuote, "X-BicFi", "must be a bank that takes this provider's quotes");
    }

    private Uni<ApiPayment> askBank(ApiPayment payment, Psu psu) {
        Submission submission = payment.submission(banks, psu);
        ReturnUrl back = pages.ofApi(payment.id());
        Uni<PaymentConnector.Opened> opened = journeys.hasAuthorisations(submission.bank())
                ? journeys.stepwise(submission.bank()).openUnsigned(submission, back)
                : journeys.open(submission, back.withState(), null);
        return opened.onFailure(BankRefusal::isClear)
                .call(() -> payments.dropUnopened(payment.id()))
                .chain(answer -> payments.opened(payment.id(), answer));
    }
}
