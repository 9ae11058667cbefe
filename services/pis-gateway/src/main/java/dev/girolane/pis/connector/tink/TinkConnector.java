package dev.girolane.pis.connector.tink;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.bank.tink.TinkWire;
import dev.girolane.database.Steps;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.psd2.connector.ReturnUrl;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

@Singleton
final class TinkConnector implements PaymentConnector {
    private final BankTokens tokens;
    private final Clock clock;

    TinkConnector(BankTokens tokens, Clock clock) {
        this.tokens = tokens;
        this.clock = clock;
    }

    @Override
    public Dialect.Protocol protocol() {
        return Dialect.Protocol.TINK;
    }

    @Override
    public Uni<Opened> open(Submission payment, ReturnUrl back) {
        TinkWire.Request body = TinkOrders.write(payment.order(), payment.bank(), LocalDate.now(clock));
        String key = BankRequest.idOf(payment.key()).toString();
        BankRequest request =
                request(payment, "POST", "").with("Idempotency-Key", key).json(BerlinJson.write(body));
        return send(payment, request, TinkWire.Request.class)
                .map(created -> requireNonNull(created.id()))
                .map(id -> new Opened(id, linkPage(payment.bank(), id, body.market(), back)));
    }

    @Override
    public Uni<BankStatus> status(Submission payment, String bankId) {
        BankRequest request = request(payment, "GET", "/" + BankRequest.escape(bankId) + "/transfers");
        return send(payment, request, TinkWire.RequestTransfers.class)
                .map(answer -> TinkOrders.reported(answer, payment.order(), LocalDate.now(clock)));
    }

    /** Tink cannot withdraw a payment, so its status stays as it is. */
    @Override
    public Uni<Void> withdraw(List<OpenedPayment> payments) {
        return Steps.done();
    }

    private URI linkPage(BankProfile bank, String id, String market, ReturnUrl back) {
        Map<String, String> query = Map.of(
                "client_id", requireNonNull(bank.credentials().clientId()),
                "redirect_uri", back.page().toString(),
                "payment_request_id", id,
                "market", market,
                "state", requireNonNullElse(back.state(), ""));
        return tokens.loginPage(bank, query);
    }

    private static BankRequest request(Submission payment, String method, String path) {
        BankProfile bank = payment.bank();
        URI url = bank.resolve(bank.dialect().paymentsPath() + "/payments/requests" + path);
        return BankRequest.of(method, url).with(payment.tenantHeader());
    }

    private <T> Uni<T> send(Submission payment, BankRequest request, Class<T> answer) {
        BankProfile bank = payment.bank();
        return tokens.send(bank, request)
                .map(reply -> reply.requireSuccess(bank).read(bank, body -> BerlinJson.read(body, answer)));
    }
}
