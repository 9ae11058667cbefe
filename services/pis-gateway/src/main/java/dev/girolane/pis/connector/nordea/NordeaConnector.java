package dev.girolane.pis.connector.nordea;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.http.BankHttp;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.bank.nordea.NordeaOrders;
import dev.girolane.bank.nordea.NordeaRules;
import dev.girolane.bank.nordea.NordeaSigning;
import dev.girolane.bank.nordea.NordeaWire;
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
import java.util.stream.Collectors;

@Singleton
final class NordeaConnector implements PaymentConnector, PaymentConnector.TakesCode {
    private static final String PAYMENTS = "/single-sca-payments";
    private final BankHttp http;
    private final NordeaTokens tokens;
    private final Clock clock;

    NordeaConnector(BankHttp http, NordeaTokens tokens, Clock clock) {
        this.http = http;
        this.tokens = tokens;
        this.clock = clock;
    }

    @Override
    public Dialect.Protocol protocol() {
        return Dialect.Protocol.NORDEA;
    }

    @Override
    public Uni<Opened> open(Submission payment, WayBack back) {
        return Uni.createFrom()
                .deferred(() -> {
                    NordeaRules.check(payment.order(), LocalDate.now(clock));
                    NordeaWire.Initiation body = new NordeaWire.Initiation(
                            NordeaOrders.write(
                                    payment.order(),
                                    BerlinClient.requestId(payment.key()).toString()),
                            new NordeaWire.Authentication(back.page().toString(), back.state()));
                    return send(
                            payment,
                            request(payment, "POST", "/payments/authorization/" + NordeaOrders.product(payment.order()))
                                    .json(NordeaWire.write(body)));
                })
                .map(reply ->
                        NordeaAnswers.opened(NordeaAnswers.read(payment.bank(), reply, NordeaWire.Initiated.class)));
    }

    @Override
    public Uni<BankStatus> status(Submission payment, String bankId) {
        String path = PAYMENTS + "/" + BerlinClient.escape(bankId);
        return send(payment, request(payment, "GET", path + "/status"))
                // Nordea knows of no payment until its payer has opened the signing page.
                .map(reply -> reply.status() == 404 ? BankStatus.of(BankStatus.Code.RCVD) : reported(payment, reply))
                .chain(reported -> reported.code() != BankStatus.Code.ACCP
                        ? Steps.just(reported)
                        : asPayer(payment, request(payment, "GET", path + "?request_availability_of_funds=true"))
                                .map(reply -> reported(payment, reply))
                                .onFailure()
                                .recoverWithItem(reported));
    }

    @Override
    public Uni<Void> withdraw(List<Held> payments) {
        return Steps.each(
                payments.stream()
                        .collect(Collectors.groupingBy(held -> NordeaTokens.holder(held.payment())))
                        .values(),
                ofOnePayer -> {
                    Submission first = ofOnePayer.get(0).payment();
                    NordeaWire.Deletion body = new NordeaWire.Deletion(ofOnePayer.stream()
                            .map(held -> new NordeaWire.PaymentId(held.bankId()))
                            .toList());
                    return asPayer(first, request(first, "DELETE", PAYMENTS).json(NordeaWire.write(body)))
                            .map(reply -> NordeaAnswers.read(first.bank(), reply, NordeaWire.Deleted.class));
                });
    }

    @Override
    public Uni<Void> cameBack(Submission payment, URI page, String code) {
        return exchange(
                        payment,
                        Map.of("grant_type", "authorization_code", "code", code, "redirect_uri", page.toString()))
                .replaceWithVoid();
    }

    private Uni<BankHttp.Reply> asPayer(Submission payment, BankRequest request) {
        return tokens.newest(payment)
                .map(found -> found.orElseThrow(() -> new BankRefusal(
                        payment.bank(),
                        405,
                        "CANCELLATION_INVALID",
                        "Nordea allows this only once the payer has signed a payment.")))
                .chain(token -> send(payment, bearing(request, token))
                        .chain(reply -> reply.status() != 401 || token.refreshToken() == null
                                ? Steps.just(reply)
                                : exchange(
                                                payment,
                                                Map.of(
                                                        "grant_type",
                                                        "refresh_token",
                                                        "refresh_token",
                                                        token.refreshToken()))
                                        .chain(fresh -> send(payment, bearing(request, fresh)))));
    }

    private Uni<BankTokens.Token> exchange(Submission payment, Map<String, String> form) {
        BankProfile bank = payment.bank();
        return send(
                        payment,
                        BankRequest.of("POST", bank.resolve(bank.dialect().tokenUrl()))
                                .form(form))
                .map(reply -> BankTokens.read(bank, reply))
                .call(token -> tokens.keep(payment, token));
    }

    private Uni<BankHttp.Reply> send(Submission payment, BankRequest request) {
        return http.send(
                payment.bank(),
                NordeaSigning.signed(
                        request.with(payment.tenantHeader())
                                .with(
                                        "X-Nordea-Originating-User-Ip",
                                        payment.psu().ip()),
                        payment.bank().credentials(),
                        clock.instant()));
    }

    private static BankRequest request(Submission payment, String method, String path) {
        return BankRequest.of(
                method, payment.bank().resolve(payment.bank().dialect().paymentsPath() + path));
    }

    private static BankRequest bearing(BankRequest request, BankTokens.Token token) {
        return request.with("Authorization", "Bearer " + token.accessToken());
    }

    private static BankStatus reported(Submission payment, BankHttp.Reply reply) {
        return NordeaAnswers.reported(
                NordeaAnswers.read(payment.bank(), reply, NordeaWire.Read.class).response());
    }
}
