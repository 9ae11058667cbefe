package dev.girolane.pis.connector.tink;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.http.BankHttp;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.bank.tink.TinkWire;
import dev.girolane.database.Steps;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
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
    public Uni<Opened> open(Submission payment, WayBack back) {
        BankProfile bank = payment.bank();
        TinkWire.Request body = TinkOrders.write(payment.order(), bank, LocalDate.now(clock));
        return send(
                        payment,
                        request(payment, "POST", "")
                                .with(
                                        "Idempotency-Key",
                                        BerlinClient.requestId(payment.key()).toString())
                                .json(BerlinJson.write(body)),
                        TinkWire.Request.class)
                .map(created -> requireNonNull(created.id()))
                .map(id -> new Opened(
                        id,
                        tokens.loginPage(
                                bank,
                                Map.of(
                                        "client_id",
                                        requireNonNull(bank.credentials().clientId()),
                                        "redirect_uri",
                                        back.page().toString(),
                                        "payment_request_id",
                                        id,
                                        "market",
                                        body.market(),
                                        "state",
                                        requireNonNullElse(back.state(), "")))));
    }

    @Override
    public Uni<BankStatus> status(Submission payment, String bankId) {
        return send(
                        payment,
                        request(payment, "GET", "/" + BerlinClient.escape(bankId) + "/transfers"),
                        TinkWire.RequestTransfers.class)
                .map(answer -> TinkOrders.reported(answer, payment.order(), LocalDate.now(clock)));
    }

    /** Tink has no way to, and the status goes on saying so. */
    @Override
    public Uni<Void> withdraw(List<Held> payments) {
        return Steps.done();
    }

    private static BankRequest request(Submission payment, String method, String path) {
        return BankRequest.of(
                        method,
                        payment.bank().resolve(payment.bank().dialect().paymentsPath() + "/payments/requests" + path))
                .with(payment.tenantHeader());
    }

    private <T> Uni<T> send(Submission payment, BankRequest request, Class<T> answer) {
        BankProfile bank = payment.bank();
        return tokens.send(bank, request)
                .map(reply -> {
                    if (!reply.succeeded()) {
                        throw refusal(bank, reply);
                    }
                    return BerlinJson.read(reply.body(), answer);
                })
                .onFailure(Malformed.class)
                .transform(unreadable ->
                        new BankUnavailable(bank.bic(), "gave an answer whose " + unreadable.getMessage()));
    }

    private static BankRefusal refusal(BankProfile bank, BankHttp.Reply reply) {
        try {
            TinkWire.Refused refused = BerlinJson.read(reply.body(), TinkWire.Refused.class);
            return new BankRefusal(
                    bank,
                    reply.status(),
                    requireNonNullElse(refused.errorCode(), ""),
                    requireNonNullElse(refused.errorMessage(), ""));
        } catch (Malformed notTheProtocol) {
            return new BankRefusal(bank, reply.status(), "", "");
        }
    }
}
