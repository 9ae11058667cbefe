package dev.girolane.pis.connector.berlin;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.OrderWriter;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.database.Steps;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.BasketConnector;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.ReturnPages;
import dev.girolane.pis.connector.StepwisePaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.connector.TransferConnector;
import dev.girolane.psd2.connector.AuthorisationConnector.Holder;
import dev.girolane.psd2.connector.AuthorisationConnector.Subject;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.psd2.connector.berlin.BerlinAuthorisations;
import dev.girolane.psd2.connector.berlin.BerlinClient;
import dev.girolane.psd2.connector.berlin.BerlinConnector;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Makes payments, transfers and signing baskets at a Berlin Group bank, in its dialect. */
@Singleton
final class BerlinPayments extends BerlinConnector
        implements PaymentConnector, StepwisePaymentConnector, TransferConnector, BasketConnector {
    private static final Logger LOG = Logger.getLogger(BerlinPayments.class);

    private final BerlinAuthorisations authorisations;
    private final ReturnPages pages;
    private final Clock clock;

    BerlinPayments(BerlinClient client, BerlinAuthorisations authorisations, ReturnPages pages, Clock clock) {
        super(client);
        this.authorisations = authorisations;
        this.pages = pages;
        this.clock = clock;
    }

    @Override
    public Uni<Opened> open(Submission payment, ReturnUrl back) {
        boolean onPage = payment.bank().dialect().approvesOnPage();
        Map<String, String> headers = payment.psu().headers(back.withState(), !onPage);
        headers.put("TPP-Redirect-Preferred", Boolean.toString(onPage));
        return initiate(payment, headers).chain(answer -> opened(payment, answer, back));
    }

    @Override
    public Uni<Opened> openUnsigned(Submission payment, ReturnUrl back) {
        return initiate(payment, payment.psu().headers(back.withState(), true))
                .chain(answer -> opened(payment, answer, back));
    }

    @Override
    public Uni<Created> create(Submission transfer, ReturnUrl back) {
        boolean alwaysSigned = !transfer.bank().has(Dialect.Feature.UNSIGNED_TRANSFERS);
        return initiate(transfer, transfer.psu().headers(back.withState(), true))
                .chain(answer -> opened(transfer, answer, back)
                        .map(opened -> new Created(
                                opened.bankId(), alwaysSigned || answer.scaMethods() != null, opened.started())));
    }

    @Override
    public Uni<Optional<PendingApproval>> authorise(Submission transfer, String bankId, ReturnUrl back) {
        return release(new Subject(transfer.bank(), "payment", resource(transfer, bankId)), transfer.psu(), back);
    }

    @Override
    public Uni<BankStatus> status(Submission payment, String bankId) {
        String path = resource(payment, bankId) + "/status";
        return client.get(payment.bank(), path, payment.psu().headers(), PaymentWire.Status.class)
                .map(answer -> BankStatus.read(answer.transactionStatus(), answer.fundsAvailable()));
    }

    @Override
    public Uni<Void> withdraw(List<OpenedPayment> payments) {
        List<Throwable> refusals = new ArrayList<>();
        return Steps.each(
                        payments,
                        opened -> cancel(opened.payment(), opened.bankId())
                                .onFailure(BankRefusal::isClear)
                                .recoverWithItem(refusal -> {
                                    LOG.warnf(
                                            "%s was not cancelled: %s",
                                            opened.payment().key(), refusal.getMessage());
                                    return refusals.add(refusal);
                                }))
                .chain(() ->
                        refusals.isEmpty() ? Steps.done() : Uni.createFrom().failure(refusals.get(0)));
    }

    @Override
    public Uni<Boolean> cancel(Submission payment, String bankId) {
        return client.delete(
                payment.bank(),
                resource(payment, bankId),
                payment.psu().headers(pages.afterSigning(null).page(), true));
    }

    @Override
    public String resource(Submission payment, String bankId) {
        return products(payment) + "/" + BankRequest.escape(bankId);
    }

    @Override
    public Uni<String> createBasket(BankProfile bank, UUID requestId, Psu psu, List<String> bankIds, ReturnUrl back) {
        Record body = new PaymentWire.NewBasket(bankIds);
        return client.post(
                        bank,
                        "/v1/signing-baskets",
                        requestId,
                        psu.headers(back.withState(), true),
                        body,
                        PaymentWire.Basket.class)
                .map(basket -> requireNonNull(basket.basketId()));
    }

    @Override
    public Uni<Optional<PendingApproval>> authoriseBasket(BankProfile bank, Psu psu, String basketId, ReturnUrl back) {
        return release(new Subject(bank, "basket", basketResource(basketId)), psu, back);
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

    private Uni<Opened> opened(Submission payment, PaymentWire.Initiated answer, ReturnUrl back) {
        String id = answer.paymentId();
        return authorisations
                .startedWith(new Subject(payment.bank(), "payment", resource(payment, id)), answer.links(), back)
                .map(started ->
                        started.map(one -> new Opened(id, one.page(), one.id())).orElseGet(() -> new Opened(id, null)));
    }

    private Uni<Optional<PendingApproval>> release(Subject subject, Psu operator, ReturnUrl back) {
        return authorisations
                .startWith(subject, new Holder(operator, back, true), List.of())
                .map(sca -> Optional.of(new PendingApproval(sca.authorisationId(), sca.page()))
                        .filter(pending -> !sca.ended()))
                // A conflict means that it was signed in the meantime, which its status will show.
                .onFailure(failure -> failure instanceof BankRefusal refusal && refusal.status() == 409)
                .recoverWithItem(Optional.empty());
    }

    private Uni<PaymentWire.Initiated> initiate(Submission payment, Map<String, String> headers) {
        Optional.ofNullable(payment.order().quoteId()).ifPresent(quote -> headers.put("FX-Quote-Id", quote));
        BankProfile bank = payment.bank();
        return Uni.createFrom()
                .item(() -> OrderWriter.body(payment.order(), bank, LocalDate.now(clock)))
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
