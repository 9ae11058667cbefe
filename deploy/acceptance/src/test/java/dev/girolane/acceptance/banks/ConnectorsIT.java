package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The one suite that every connector and profile passes, each against its face of the sandbox bank. */
class ConnectorsIT {
    private static final String SEPA = "/payments/sepa-credit-transfers";

    private final Merchant merchant = Merchant.open();

    private final BankAccount from = BankAccount.open(merchant.api(), "EUR", 10_000);
    private final BankAccount to = BankAccount.open(merchant.api(), "Bo Lind", "EUR", 0, 1);

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"SANDDEFF", "SANDSESS", "SANDFIHH", "SANDLT22", "SANDNOKK", "SANDCHZZ", "SANDGB2L"})
    @interface AtEveryBank {}

    @AtEveryBank
    void theCheckoutIsPaidAndSettles(String bank) {
        String payment = merchant.createPayment();
        Client.anonymous()
                .get(new Holder("approve", from.iban())
                        .visit(goToBank(payment, bank))
                        .toString());
        merchant.awaitStatus(payment, "settled");
        assertThat(from.balance()).isEqualTo(5_500);
    }

    @AtEveryBank
    void aPayerWhoBacksOutOfTheCheckoutCanChooseAgain(String bank) {
        String payment = merchant.createPayment();
        Client.anonymous()
                .get(new Holder("cancel", from.iban())
                        .visit(goToBank(payment, bank))
                        .toString());
        merchant.awaitStatus(payment, "pending");
        assertThat(from.entries()).isEmpty();
    }

    @AtEveryBank
    void aPaymentBeyondTheBalanceEndsUnpaid(String bank) {
        Psd2 api = Psd2.at(merchant, bank).with("TPP-Redirect-Preferred", "true");
        String path = api.create(SEPA, Psd2.payment(from, to.iban(), "100.01", "EUR", ""));
        assertThat(approve(api.start(path, "mbid").expect(200))).hasToString(Psd2.RETURN);
        assertThat(api.status(path)).isEqualTo(bank.equals("SANDGB2L") ? "CANC" : "RJCT");
        assertThat(to.entries()).isEmpty();
    }

    @AtEveryBank
    void underEachFaultItEndsAsTheBankHoldsItAndIsMadeOnce(String bank) {
        Psd2 api = Psd2.at(merchant, bank).with("TPP-Redirect-Preferred", "true");
        int made = 0;
        for (String kind : List.of("error", "lost_answer", "latency")) {
            List<Fault> faults = Stream.of("create", "authorise", "status")
                    .map(step -> Fault.of(
                            "{\"kind\":\"%s\",\"operation\":\"%s\",\"bank\":\"%s\",\"account_id\":\"%s\",\"times\":1,\"delay_ms\":50}"
                                    .formatted(kind, step, bank, merchant.id())))
                    .toList();
            try {
                String path = Psd2.self(
                        repeated(api, "POST", Psd2.BASE + SEPA, Psd2.payment(from, to.iban(), "10.00", "EUR", ""))
                                .expect(201));
                String authorisation = repeated(api, "POST", path + "/authorisations", null)
                        .expect(201)
                        .at("/_links/scaStatus/href")
                        .asText();
                JsonNode started = repeated(api, "PUT", authorisation, "{\"authenticationMethodId\":\"mbid\"}")
                        .expect(200);
                Platform.eventually()
                        .untilAsserted(() -> assertThat(approve(started)).hasToString(Psd2.RETURN));
                approve(started);
                Platform.eventually().until(() -> api.status(path), "ACSC"::equals);
                assertThat(api.read(authorisation).get("scaStatus").asText()).isEqualTo("finalised");
                assertThat(faults.get(0).timesLeft()).isZero();
                assertThat(to.entries()).as(kind).hasSize(++made);
            } finally {
                faults.forEach(Fault::close);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SANDDEFF", "SANDFIHH", "SANDCHZZ"})
    void underEachFaultACancellationIsAnsweredAsTheBankHoldsIt(String bank) {
        Psd2 api = Psd2.at(merchant, bank);
        String later =
                ",\"requestedExecutionDate\":\"" + LocalDate.now(ZoneOffset.UTC).plusDays(30) + "\"";
        String path = api.create(SEPA, Psd2.payment(from, to.iban(), "1.00", "EUR", later));
        api.sign(path);
        String fault =
                "{\"kind\":\"%s\",\"operation\":\"cancel\",\"account_id\":\"" + merchant.id() + "\",\"times\":1}";

        Fault.of(fault.formatted("error"))
                .during(() -> api.call().send("DELETE", path, null).expect(503));
        assertThat(api.status(path)).isEqualTo("ACCP");

        Fault.of(fault.formatted("lost_answer"))
                .during(() -> assertThat(api.call().send("DELETE", path, null).status())
                        .isEqualTo(204));
        assertThat(api.status(path)).isEqualTo("CANC");
    }

    @Test
    void aSlowBankHoldsUpNoOther() {
        Psd2 slow = Psd2.at(merchant, "SANDSESS");
        String body = Psd2.payment(from, to.iban(), "1.00", "EUR", "");
        ExecutorService callers = Executors.newCachedThreadPool();
        try (Fault fault = Fault.of(
                "{\"kind\":\"latency\",\"bank\":\"SANDSESS\",\"operation\":\"create\",\"delay_ms\":4000,\"times\":32}")) {
            List<CompletableFuture<Reply>> waiting = Stream.generate(() ->
                            CompletableFuture.supplyAsync(() -> slow.call().post(Psd2.BASE + SEPA, body), callers))
                    .limit(32)
                    .toList();
            Platform.eventually().until(() -> fault.timesLeft() == 0);
            Psd2.at(merchant, "SANDDEFF").create(SEPA, body);
            assertThat(waiting).anyMatch(reply -> !reply.isDone());
            waiting.forEach(CompletableFuture::join);
        } finally {
            callers.shutdown();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"late_booking", "repeated_entries"})
    void aStatementThatMisbehavesSettlesAPaymentOnce(String kind) {
        String payment = merchant.createPayment();
        String iban = merchant.payment(payment).at("/transfer/iban").asText();
        Fault.of("{\"kind\":\"%s\",\"iban\":\"%s\",\"delay_ms\":500,\"times\":1}".formatted(kind, iban))
                .during(() -> {
                    merchant.pay(payment, "approve");
                    assertThat(merchant.awaitStatus(payment, "settled")
                                    .get("amount_received")
                                    .asLong())
                            .isEqualTo(4_500);
                });
    }

    @Test
    void theCheckoutFindsABankAsThePayerTypesAndShowsAMovingQrCode() throws IOException {
        try (Browser browser = new Browser()) {
            String payment = merchant.createPayment();
            browser.resize(360, 740);
            browser.open(merchant.payment(payment).get("checkout_url").asText());
            browser.screenshot("banks");
            browser.find("#bank-search").sendKeys("bank ÍD");
            assertThat(browser.find("button[value=SANDDEFF]").isDisplayed()).isFalse();
            browser.click("button[value=SANDSESS]");

            String frame = browser.find("#qr").getAttribute("src");
            browser.screenshot("bankid");
            String first = Client.anonymous().get(frame).body();
            Platform.eventually()
                    .until(() -> !browser.find("#qr").getAttribute("src").equals(frame)
                            && !Client.anonymous().get(frame).body().equals(first));
            assertThat(browser.scrollsSideways()).isFalse();
            browser.click("#same-device");
            browser.logInAtBank("sandbox");
            browser.click("#approve");
            browser.awaitUrl(Platform.baseUrl() + "/checkout/");
            merchant.awaitStatus(payment, "settled");
        }
    }

    private URI approve(JsonNode started) {
        return new Holder("approve", from.iban())
                .visit(started.at("/_links/scaRedirect/href").asText());
    }

    /** As a caller would: again with the same request id, for as long as the answer is a 503. */
    private static Reply repeated(Psd2 api, String method, String path, String body) {
        Client call = api.call();
        return Platform.eventually().until(() -> call.send(method, path, body), reply -> reply.status() != 503);
    }

    private static String goToBank(String payment, String bank) {
        Reply reply = Client.anonymous().postForm("/checkout/" + payment + "/attempts", "bank=" + bank);
        assertThat(reply.status()).as(reply.body()).isEqualTo(303);
        return reply.header("Location");
    }
}
