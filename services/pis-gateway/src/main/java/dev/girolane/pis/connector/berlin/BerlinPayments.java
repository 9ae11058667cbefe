package dev.girolane.pis.connector.berlin;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.OrderWriter;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.connector.AuthorisationConnector.Holder;
import dev.girolane.bank.connector.AuthorisationConnector.Subject;
import dev.girolane.bank.connector.berlin.BerlinAuthorisations;
import dev.girolane.bank.connector.berlin.BerlinClient;
import dev.girolane.bank.connector.berlin.BerlinConnector;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.database.Steps;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.BasketConnector;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.StepwisePaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.connector.TransferConnector;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Makes payments, transfers and signing baskets at a Berlin Group bank, in its dialect. */
@Singleton
final class BerlinPayments extends BerlinConnector
        implements PaymentConnector, StepwisePaymentConnector, TransferConnector, BasketConnector {
    private final BerlinAuthorisations authorisations;
    private final Clock clock;

    BerlinPayments(BerlinClient client, BerlinAuthorisations authorisations, Clock clock) {
        super(client);
        this.authorisations = authorisations;
        this.clock = clock;
    }

    @Override
    public Uni<Opened> open(Submission payment, ReturnUrl back) {
        boolean redirect = payment.bank().dialect().approval() == Dialect.Approval.REDIRECT;
        Map<String, String> headers = payment.psu().headers(back.withState(), !redirect);
        headers.put("TPP-Redirect-Preferred", Boolean.toString(redirect));
        return initiate(payment, headers).map(BerlinPayments::opened);
    }

    @Override
    public Uni<Opened> openUnsigned(Submission payment, URI returnUrl) {
        return initiate(payment, payment.psu().headers(returnUrl, true)).map(BerlinPayments::opened);
    }

    @Override
    public Uni<Created> create(Submission transfer) {
        boolean alwaysSigned = !transfer.bank().has(Dialect.Feature.UNSIGNED_TRANSFERS);
        return initiate(transfer, transfer.psu().headers(null, true))
                .map(answer -> new Created(answer.paymentId(), alwaysSigned || answer.scaMethods() != null));
    }

    @Override
    public Uni<Optional<URI>> authorise(Submission transfer, String bankId, URI returnUrl) {
        return release(new Subject(transfer.bank(), "payment", resource(transfer, bankId)), returnUrl);
    }

    @Override
    public Uni<BankStatus> status(Submission payment, String bankId) {
        String path = resource(payment, bankId) + "/status";
        return client.get(payment.bank(), path, payment.psu().headers(), PaymentWire.Status.class)
                .map(answer -> BankStatus.read(answer.transactionStatus(), answer.fundsAvailable()));
    }

    @Override
    public Uni<Void> withdraw(List<OpenedPayment> payments) {
        // One that the bank refuses to drop must not keep the others from being asked about.
        return Steps.each(
                payments,
                opened -> cancel(opened.payment(), opened.bankId())
                        .onFailure(BankRefusal::isOfRequest)
                        .recoverWithNull());
    }

    @Override
    public Uni<Boolean> cancel(Submission payment, String bankId) {
        return client.delete(
                payment.bank(), resource(payment, bankId), payment.psu().headers());
    }

    @Override
    public String resource(Submission payment, String bankId) {
        return products(payment) + "/" + BankRequest.escape(bankId);
    }

    @Override
    public Uni<String> createBasket(BankProfile bank, UUID requestId, Psu psu, List<String> bankIds) {
        Record body = new PaymentWire.NewBasket(bankIds);
        return client.post(
                        bank, "/v1/signing-baskets", requestId, psu.headers(null, true), body, PaymentWire.Basket.class)
                .map(basket -> requireNonNull(basket.basketId()));
    }

    @Override
    public Uni<Optional<URI>> authoriseBasket(BankProfile bank, String basketId, URI returnUrl) {
        return release(new Subject(bank, "basket", basketResource(basketId)), returnUrl);
    }

    @Override
    public Uni<BankStatus> basketStatus(BankProfile bank, Psu psu, String basketId) {
        return client.get(bank, basketResource(basketId) + "/status", psu.headers(), PaymentWire.Status.class)
                .map(answer -> BankStatus.read(answer.transactionStatus(), null));
    }

    @Override
    public Uni<?> deleteBasket(BankProfile bank, Psu psu, String basketId) {
        return client.delete(bank, basketResource(basketId), psu.headers());
    }

    @Override
    public String basketResource(String basketId) {
        return "/v1/signing-baskets/" + BankRequest.escape(basketId);
    }

    static Opened opened(PaymentWire.Initiated answer) {
        return new Opened(answer.paymentId(), Wire.Links.redirect(answer.links()));
    }

    /** Starts the operator's authorisation, and picks the first method if the bank offers a choice. */
    private Uni<Optional<URI>> release(Subject subject, URI returnUrl) {
        Holder operator = new Holder(Psu.PLATFORM, returnUrl, true);
        return authorisations
                .start(subject, UUID.randomUUID(), operator)
                .chain(sca -> {
                    if (sca.ended()
                            || sca.page() != null
                            || sca.offeredMethods().isEmpty()) {
                        return Steps.just(sca);
                    }
                    String first = sca.offeredMethods().get(0).authenticationMethodId();
                    return authorisations.choose(subject, requireNonNull(sca.authorisationId()), first, operator);
                })
                .map(sca -> Optional.ofNullable(sca.page()))
                // A conflict means that it was signed in the meantime, which its status will show.
                .onFailure(failure -> failure instanceof BankRefusal refusal && refusal.status() == 409)
                .recoverWithItem(Optional.empty());
    }

    private Uni<PaymentWire.Initiated> initiate(Submission payment, Map<String, String> headers) {
        Optional.ofNullable(payment.order().quoteId()).ifPresent(quote -> headers.put("FX-Quote-Id", quote));
        BankProfile bank = payment.bank();
        return Uni.createFrom()
                .item(() -> OrderWriter.body(payment.order(), bank.dialect(), LocalDate.now(clock)))
                .chain(body -> client.post(
                        bank,
                        products(payment),
                        BankRequest.idOf(payment.key()),
                        headers,
                        body,
                        PaymentWire.Initiated.class))
                .invoke(answer -> {
                    if (answer.paymentId() == null) {
                        throw new BankUnavailable(bank.bic(), "gave the payment no id");
                    }
                });
    }

    private static String products(Submission payment) {
        String product = payment.bank().dialect().products().get(payment.order().product());
        if (product == null) {
            throw new BankRefusal(payment.bank(), 404, "PRODUCT_UNKNOWN", "This bank has no such payment product.");
        }
        return "/v1/" + payment.order().service() + "/" + product;
    }
}
