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
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.connector.berlin.BerlinConnector;
import dev.girolane.pis.fx.FxQuotes;
import dev.girolane.pis.journey.Journeys;
import dev.girolane.pis.watchlist.WatchList;
import dev.girolane.psd2.Signable;
import dev.girolane.psd2.Tpp;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Optional;

/** Records the payment, creates it at the bank, and records the bank's id. The same request again goes on from wherever the first stopped. */
@Singleton
final class InitiatePayment {
    private final ApiPayments payments;
    private final Journeys journeys;
    private final BerlinConnector berlin;
    private final FxQuotes quotes;
    private final WatchList watchList;
    private final Banks banks;
    private final Platform platform;
    private final Clock clock;

    InitiatePayment(
            ApiPayments payments,
            Journeys journeys,
            BerlinConnector berlin,
            FxQuotes quotes,
            WatchList watchList,
            Banks banks,
            Platform platform,
            Clock clock) {
        this.payments = payments;
        this.journeys = journeys;
        this.berlin = berlin;
        this.quotes = quotes;
        this.watchList = watchList;
        this.banks = banks;
        this.platform = platform;
        this.clock = clock;
    }

    Uni<ApiPayment> initiate(Tpp tpp, String service, String product, String body) {
        BankProfile bank = tpp.bank(banks);
        Psu psu = tpp.psu();
        PaymentWire.Initiation request = BerlinJson.readRequest(body, PaymentWire.Initiation.class);
        String fingerprint = Digests.sha256(String.join(
                "\n",
                service,
                product,
                bank.bic().value(),
                String.valueOf(tpp.header("FX-Quote-Id")),
                BerlinJson.write(request)));
        return payments.madeBy(tpp)
                .chain(known -> known.map(Steps::just)
                        .orElseGet(() -> record(
                                tpp,
                                fingerprint,
                                bank,
                                product,
                                request,
                                Products.read(service, product, request, bank, LocalDate.now(clock)))))
                .chain(payment -> {
                    if (!payment.fingerprint().equals(fingerprint)) {
                        throw Tpp.reused();
                    }
                    return payment.bankId() != null ? Steps.just(payment) : askBank(payment, psu);
                });
    }

    URI returnUrl() {
        return URI.create(platform.publicUrl() + "/psd2/paymentinitiation/return");
    }

    private Uni<ApiPayment> record(
            Tpp tpp,
            String fingerprint,
            BankProfile bank,
            String product,
            PaymentWire.Initiation request,
            PaymentOrder order) {
        URI redirectUri = tpp.redirectUri(platform);
        // What is stored is shown again, so it too must be text that can be stored.
        Malformed.unless(!BerlinJson.write(request).contains("\\u0000"), "body", "must not have control characters");
        return quote(tpp, bank, order)
                .chain(quote -> watchList
                        .warnings(bank.mode(), order)
                        .chain(warnings -> payments.add(
                                tpp,
                                fingerprint,
                                new ApiPayment.Initiation(
                                        bank.bic(),
                                        product,
                                        request,
                                        order.quoted(quote.map(held ->
                                                        held.offer().quote().fxQuoteId())
                                                .orElse(null)),
                                        redirectUri,
                                        quote.map(FxQuotes.Held::signBy).orElse(null),
                                        warnings),
                                quote.map(FxQuotes.Held::id).orElse(null))));
    }

    private Uni<Optional<FxQuotes.Held>> quote(Tpp tpp, BankProfile bank, PaymentOrder order) {
        String id = tpp.header("FX-Quote-Id");
        if (id == null) {
            return Steps.just(Optional.empty());
        }
        Malformed.unless(
                order.product() == Product.INTERNATIONAL && order.service().equals("payments"),
                "FX-Quote-Id",
                "goes only with a single international-tp payment");
        return quotes.own(tpp.caller(), id)
                .invoke(held -> {
                    Malformed.unless(
                            clock.instant().isBefore(held.signBy()),
                            "FX-Quote-Id",
                            "is of a quote that is void; ask for a new one");
                    Malformed.unless(
                            held.amount().equals(order.total()),
                            "instructedAmount",
                            "must be the quote's amount, " + held.amount());
                    // The sandbox bank's faces are one bank.
                    Malformed.unless(
                            bank.has(Dialect.Feature.FX)
                                    && (bank.mode() == Mode.SANDBOX
                                            || bank.url()
                                                    .equals(banks.require(
                                                                    bank.mode(),
                                                                    held.offer().seller())
                                                            .url())),
                            "X-BicFi",
                            "must be a bank that takes this provider's quotes");
                })
                .map(Optional::of);
    }

    private Uni<ApiPayment> askBank(ApiPayment payment, Psu psu) {
        Submission submission = payment.submission(banks, psu);
        URI back = Signable.returning(returnUrl(), payment.id());
        Uni<PaymentConnector.Opened> opened = Journeys.hasAuthorisations(submission.bank())
                ? berlin.create(submission, back)
                        .map(created ->
                                new PaymentConnector.Opened(created.paymentId(), BerlinConnector.pageOf(created)))
                : journeys.open(submission, back);
        return opened.onFailure(BankRefusal::isOfRequest)
                .call(() -> payments.dropUnopened(payment.id()))
                .chain(answer -> payments.opened(payment.id(), answer));
    }
}
