package dev.girolane.pis.connector.nordea;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.http.BankHttp;
import dev.girolane.bank.http.BankReply;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.bank.nordea.NordeaOrders;
import dev.girolane.bank.nordea.NordeaRules;
import dev.girolane.bank.nordea.NordeaSigning;
import dev.girolane.bank.nordea.NordeaWire;
import dev.girolane.bank.order.PaymentOrder;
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
import java.util.stream.Collectors;

@Singleton
final class NordeaConnector implements PaymentConnector, PaymentConnector.ExchangesCode, PaymentConnector.ReportsPlan {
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
    public Uni<Opened> open(Submission payment, ReturnUrl back) {
        return Uni.createFrom()
                .deferred(() -> send(payment, initiation(payment, back)))
                .map(reply ->
                        NordeaAnswers.opened(NordeaAnswers.read(payment.bank(), reply, NordeaWire.Initiated.class)));
    }

    @Override
    public Uni<BankStatus> status(Submission payment, String bankId) {
        String path = PAYMENTS + "/" + BankRequest.escape(bankId);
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
    public Uni<Plan> plan(Submission payment, String bankId) {
        return asPayer(payment, request(payment, "GET", PAYMENTS + "/" + BankRequest.escape(bankId)))
                .map(reply -> NordeaAnswers.read(payment.bank(), reply, NordeaWire.Read.class)
                        .response())
                .map(details -> new Plan(
                        details.plannedExecutionDate(),
                        details.recurring() == null ? null : details.recurring().count()));
    }

    @Override
    public Uni<Void> withdraw(List<OpenedPayment> payments) {
        Map<String, List<OpenedPayment>> byPayer =
                payments.stream().collect(Collectors.groupingBy(opened -> NordeaTokens.holder(opened.payment())));
        return Steps.each(byPayer.values(), this::delete);
    }

    @Override
    public Uni<Void> exchangeCode(Submission payment, URI page, String code) {
        Map<String, String> grant =
                Map.of("grant_type", "authorization_code", "code", code, "redirect_uri", page.toString());
        return exchange(payment, grant).replaceWithVoid();
    }

    private BankRequest initiation(Submission payment, ReturnUrl back) {
        NordeaRules.check(payment.order(), LocalDate.now(clock));
        PaymentOrder.SigningPage wishes =
                requireNonNullElse(payment.order().signingPage(), PaymentOrder.SigningPage.USUAL);
        NordeaWire.Initiation body = new NordeaWire.Initiation(
                NordeaOrders.write(
                        payment.order(), BankRequest.idOf(payment.key()).toString()),
                new NordeaWire.Authentication(
                        back.page().toString(), back.state(), wishes.authenticationMethod(), wishes.language()));
        String path = "/payments/authorization/" + NordeaOrders.product(payment.order());
        return request(payment, "POST", path).json(NordeaWire.write(body));
    }

    private Uni<NordeaWire.Deleted> delete(List<OpenedPayment> ofOnePayer) {
        Submission first = ofOnePayer.get(0).payment();
        NordeaWire.Deletion body = new NordeaWire.Deletion(ofOnePayer.stream()
                .map(opened -> new NordeaWire.PaymentId(opened.bankId()))
                .toList());
        return asPayer(first, request(first, "DELETE", PAYMENTS).json(NordeaWire.write(body)))
                .map(reply -> NordeaAnswers.read(first.bank(), reply, NordeaWire.Deleted.class));
    }

    private Uni<BankReply> asPayer(Submission payment, BankRequest request) {
        String unsigned = "Nordea allows this only once the payer has signed a payment.";
        return tokens.newest(payment)
                .map(found ->
                        found.orElseThrow(() -> new BankRefusal(payment.bank(), 405, "CANCELLATION_INVALID", unsigned)))
                .chain(token -> sendWithToken(payment, request, token));
    }

    /** If the bank refuses the token, it is refreshed and the request is sent once more. */
    private Uni<BankReply> sendWithToken(Submission payment, BankRequest request, BankTokens.Token token) {
        return send(payment, request.bearing(token.accessToken())).chain(reply -> {
            if (reply.status() != 401 || token.refreshToken() == null) {
                return Steps.just(reply);
            }
            return exchange(payment, Map.of("grant_type", "refresh_token", "refresh_token", token.refreshToken()))
                    .chain(fresh -> send(payment, request.bearing(fresh.accessToken())));
        });
    }

    private Uni<BankTokens.Token> exchange(Submission payment, Map<String, String> form) {
        BankProfile bank = payment.bank();
        BankRequest request =
                BankRequest.of("POST", bank.resolve(bank.dialect().tokenUrl())).form(form);
        return send(payment, request)
                .map(reply -> BankTokens.read(bank, reply))
                .call(token -> tokens.keep(payment, token));
    }

    private Uni<BankReply> send(Submission payment, BankRequest request) {
        BankRequest named = request.with(payment.tenantHeader())
                .with("X-Nordea-Originating-User-Ip", payment.psu().ip());
        return http.send(
                payment.bank(), NordeaSigning.signed(named, payment.bank().credentials(), clock.instant()));
    }

    private static BankRequest request(Submission payment, String method, String path) {
        BankProfile bank = payment.bank();
        return BankRequest.of(method, bank.resolve(bank.dialect().paymentsPath() + path));
    }

    private static BankStatus reported(Submission payment, BankReply reply) {
        return NordeaAnswers.reported(
                NordeaAnswers.read(payment.bank(), reply, NordeaWire.Read.class).response());
    }
}
