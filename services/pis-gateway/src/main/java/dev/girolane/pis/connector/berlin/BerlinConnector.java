package dev.girolane.pis.connector.berlin;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.OrderWriter;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.database.Steps;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Payments and signing baskets at a Berlin Group bank, in its dialect. */
@Singleton
public final class BerlinConnector implements PaymentConnector {
    private final BerlinClient client;
    private final Clock clock;

    BerlinConnector(BerlinClient client, Clock clock) {
        this.client = client;
        this.clock = clock;
    }

    @Override
    public Dialect.Protocol protocol() {
        return Dialect.Protocol.BERLIN;
    }

    @Override
    public Uni<Opened> open(Submission payment, WayBack back) {
        boolean redirect = payment.bank().dialect().approval() == Dialect.Approval.REDIRECT;
        Map<String, String> headers = payment.psu().headers(back.whole(), !redirect);
        headers.put("TPP-Redirect-Preferred", Boolean.toString(redirect));
        return initiate(payment, headers).map(answer -> new Opened(answer.paymentId(), pageOf(answer)));
    }

    /** Creates it unsigned, to be authorised by a later request. */
    public Uni<PaymentWire.Initiated> create(Submission payment, @Nullable URI returnUrl) {
        return initiate(payment, payment.psu().headers(returnUrl, true));
    }

    @Override
    public Uni<BankStatus> status(Submission payment, String bankId) {
        return client.get(
                        payment.bank(),
                        path(payment, bankId) + "/status",
                        payment.psu().headers(),
                        PaymentWire.Status.class)
                .map(answer -> BankStatus.read(answer.transactionStatus(), answer.fundsAvailable()));
    }

    @Override
    public Uni<Void> withdraw(List<Held> payments) {
        // One that the bank refuses to drop must not keep the others from being asked about.
        return Steps.each(
                payments,
                held -> client.delete(
                                held.payment().bank(),
                                path(held.payment(), held.bankId()),
                                held.payment().psu().headers())
                        .onFailure(BankRefusal::isOfRequest)
                        .recoverWithNull());
    }

    /** Asks the bank to drop one payment, and answers whether it wants that signed. */
    public Uni<Boolean> cancel(Submission payment, String bankId) {
        return client.cancel(
                payment.bank(), path(payment, bankId), payment.psu().headers());
    }

    public Uni<BankStatus> basketStatus(BankProfile bank, Psu psu, String basketId) {
        return client.get(bank, basketPath(basketId) + "/status", psu.headers(), PaymentWire.Status.class)
                .map(answer -> BankStatus.read(answer.transactionStatus(), null));
    }

    /** Answers the basket's id. */
    public Uni<String> createBasket(BankProfile bank, UUID requestId, Psu psu, List<String> bankIds) {
        return client.post(
                        bank,
                        "/v1/signing-baskets",
                        requestId,
                        psu.headers(null, true),
                        new PaymentWire.NewBasket(bankIds),
                        PaymentWire.Basket.class)
                .map(basket -> requireNonNull(basket.basketId()));
    }

    public Uni<Void> deleteBasket(BankProfile bank, Psu psu, String basketId) {
        return client.delete(bank, basketPath(basketId), psu.headers());
    }

    public static String basketPath(String basketId) {
        return "/v1/signing-baskets/" + BerlinClient.escape(basketId);
    }

    public static String path(Submission payment, String bankId) {
        return products(payment) + "/" + BerlinClient.escape(bankId);
    }

    public static @Nullable URI pageOf(PaymentWire.Initiated answer) {
        return answer.links() == null || answer.links().scaRedirect() == null
                ? null
                : answer.links().scaRedirect().page();
    }

    private Uni<PaymentWire.Initiated> initiate(Submission payment, Map<String, String> headers) {
        Optional.ofNullable(payment.order().quoteId()).ifPresent(quote -> headers.put("FX-Quote-Id", quote));
        return Uni.createFrom()
                .deferred(() -> client.post(
                        payment.bank(),
                        products(payment),
                        BerlinClient.requestId(payment.key()),
                        headers,
                        OrderWriter.body(payment.order(), payment.bank().dialect(), LocalDate.now(clock)),
                        PaymentWire.Initiated.class))
                .invoke(answer -> {
                    if (answer.paymentId() == null) {
                        throw new BankUnavailable(payment.bank().bic(), "gave the payment no id");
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
