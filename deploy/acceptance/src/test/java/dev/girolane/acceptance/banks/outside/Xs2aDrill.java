package dev.girolane.acceptance.banks.outside;

import static dev.girolane.acceptance.banks.ConnectedBank.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.banks.ConnectedBank;
import dev.girolane.acceptance.banks.Holder;
import dev.girolane.acceptance.banks.OperatorsAccount;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Does each job at adorsys XS2A under each of its profiles, with nothing changed here but the connection's overrides. */
@ExtendWith(OwnPlatform.class)
@ParameterizedClass
@EnumSource(Xs2aDrill.Profile.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class Xs2aDrill {
    /** At every profile XS2A wants the payer's IBAN. Its baskets stay in the list, although it has none, as an operator might leave them. */
    private static final String ALWAYS =
            "'features':['periodic','baskets','cancellation','accounts','debtor_required'],'status_interval_seconds':1";

    private static final Holder HOLDER = Holder.waiting(Xs2a.IBAN);

    private static Xs2a xs2a;
    private static ConnectedBank bank;
    private static OperatorsAccount account;
    private static Merchant merchant;
    private static String settled;

    private final Profile profile;

    enum Profile {
        DEFAULT("", ""),
        EXPLICIT_START("'common':{'startAuthorisationMode':'EXPLICIT'}", ""),
        SIGNATURE("'common':{'tppSignatureRequired':true}", ",'signing':true"),
        PSU_ID("'common':{'psuInInitialRequestMandated':true}", ",'psu_id_required':true"),
        CONFIRMATION(
                "'common':{'authorisationConfirmationRequestMandated':true,'authorisationConfirmationCheckByXs2a':true}",
                ""),
        DECOUPLED("", ",'approval':'decoupled','psu_id_required':true"),
        XML_ONLY(
                "'ais':{'transactionParameters':{'supportedTransactionApplicationTypes':['application/xml']}}",
                ",'transactions_format':'camt'");

        private final String atBank;
        private final String overrides;

        Profile(String atBank, String overrides) {
            this.atBank = atBank;
            this.overrides = overrides;
        }
    }

    Xs2aDrill(Profile profile) {
        this.profile = profile;
    }

    @BeforeAll
    static void connect() throws Exception {
        String java11 = System.getenv("JAVA_11_HOME");
        if (java11 == null) {
            System.out.println("Skipped: XS2A needs a JDK 11 in JAVA_11_HOME.");
            Assumptions.abort("XS2A needs a JDK 11 in JAVA_11_HOME.");
        }
        xs2a = new Xs2a(Path.of(java11));
        bank = ConnectedBank.connect("ADORDEFF", "'url':'" + xs2a.front.url() + "'");
        String certificate = xs2a.qwac.certificate();
        Platform.operator()
                .send(
                        "PUT",
                        bank.path() + "/credentials",
                        Json.write(Map.of(
                                "tls_certificate",
                                certificate,
                                "tls_key",
                                xs2a.qwac.key(),
                                "signing_certificate",
                                certificate,
                                "signing_key",
                                xs2a.qwac.key(),
                                "trusted_certificate",
                                certificate)))
                .expect(200);
        merchant = Merchant.open();
    }

    @BeforeParameterizedClassInvocation
    static void takeProfile(Profile profile) throws IOException {
        xs2a.takeProfile(profile == Profile.DECOUPLED ? "DECOUPLED" : "REDIRECT", profile.atBank);
        bank.override("");
        bank.override(ALWAYS + profile.overrides + ",'headers':{'X-Profile':'" + profile + "'}");
    }

    @BeforeEach
    void forgetEarlierExchanges() {
        xs2a.front.forget();
    }

    @AfterAll
    static void stop() {
        if (xs2a != null) {
            bank.close();
            xs2a.close();
        }
    }

    @Test
    @Order(1)
    void theConnectionsTestPasses() {
        JsonNode test = bank.test(Xs2a.IBAN);
        assertThat(test.get("steps").findValuesAsText("result"))
                .as(test.toString())
                .hasSize(6)
                .containsOnly("passed");
    }

    @Test
    @Order(2)
    void aCheckoutIsExecutedAndItsPayerComesBack() {
        String payment = merchant.createPayment();
        assertThat(sign(bank.goThere(payment)).getPath()).startsWith("/checkout/" + payment);
        merchant.awaitStatus(payment, "executed");
    }

    @Test
    @Order(3)
    void aCancellationReachesTheBank() {
        String payment = merchant.createPayment();
        HOLDER.visit(bank.goThere(payment));
        xs2a.front.forget();
        merchant.api().post("/v1/payments/" + payment + "/cancel", "{}").expect(200);
        Platform.eventually()
                .untilAsserted(() -> assertThat(xs2a.front.exchanges("GET .*/status"))
                        .anyMatch(status -> status.answer().contains("CANC")));
        assertThat(xs2a.front.exchanges("DELETE .*"))
                .extracting(TlsFront.Exchange::status)
                .containsExactly(204);
    }

    @Test
    @Order(4)
    void aStandingOrderIsApproved() {
        JsonNode schedule = merchant.api()
                .post(
                        "/v1/schedules",
                        json(
                                "{'amount':9900,'currency':'EUR','customer':{'email':'ada@shop.example'},'start_date':'%s','recurrence':{'unit':'month'},'standing_order':true}"
                                        .formatted(LocalDate.now(ZoneOffset.UTC).plusDays(3))))
                .expect(201);
        String page = schedule.get("customer_url").asText();
        Platform.eventually().until(() -> Client.anonymous().get(page).body().contains(bank.bic()));
        Client.anonymous()
                .get(sign(Client.anonymous()
                                .postForm(page + "/standing-order", "bank=" + bank.bic())
                                .header("Location"))
                        .toString());
        Platform.eventually()
                .until(
                        () -> merchant.api()
                                .get("/v1/schedules/" + schedule.get("id").asText())
                                .json()
                                .at("/standing_order/bank_status")
                                .asText(),
                        "approved"::equals);
        assertThat(xs2a.front.exchanges("POST /v1/periodic-payments/[^/]+")).hasSize(1);
    }

    /** Each profile approves a consent of its own for the one account that there is. */
    @Test
    @Order(5)
    void aFeedReadsTheEntriesOnceAndProvesThemByTheBalance() {

        awaitOverridesInAccountService();
        if (account == null) {
            account = OperatorsAccount.open(bank, Xs2a.IBAN, ",'opening_date':'2019-01-01','opening_balance':40000");
        }
        String link = account.awaitApprovalUrl();
        xs2a.front.forget();
        HOLDER.visit(link);
        xs2a.approveConsent().ifPresent(HOLDER::visit);

        Platform.eventually().untilAsserted(() -> {
            assertThat(xs2a.front.exchanges("GET .*/(transactions|balances)"))
                    .as("the second follows the stub's broken next link")
                    .extracting(TlsFront.Exchange::status)
                    .containsExactly(200, 400, 200);
            assertThat(account.feed().get("entries_posted").asInt()).isEqualTo(3);
            assertThat(account.feed().at("/bank/reads_left").asInt()).isEqualTo(3);
        });
        account.awaitBooksEqualToBank(100_000);
    }

    @Test
    @Order(6)
    void aRefundIsSigned() {
        signBatchOf(1);
    }

    /** XS2A has no baskets, so its holder signs one transfer after the other. */
    @Test
    @Order(7)
    void aBatchIsSigned() {
        signBatchOf(3);
    }

    /** It hears of them within seconds. A consent that is asked for through the PSD2 API carries their header once it has. */
    private void awaitOverridesInAccountService() {
        String terms = json("{'access':{'balances':[{'iban':'" + Xs2a.IBAN
                + "'}]},'recurringIndicator':false,'validUntil':'9999-12-31','frequencyPerDay':1}");
        Platform.eventually().pollInterval(Duration.ofSeconds(1)).until(() -> {
            merchant.api()
                    .with("X-BicFi", bank.bic())
                    .with("X-Request-ID", UUID.randomUUID().toString())
                    .post("/psd2/consent/v1/consents", terms);
            return xs2a.front.exchanges("POST /v1/consents").stream()
                    .anyMatch(sent -> profile.name().equals(sent.headers().getFirst("X-Profile")));
        });
    }

    private void signBatchOf(int count) {
        JsonNode batch = account.batchOfRefunds(merchant, settledPayment(), count);
        String next = batch.get("approval_url").asText();
        for (int visit = 0; visit < (profile == Profile.DECOUPLED ? 1 : count); visit++) {
            next = sign(next).toString();
        }
        assertThat(xs2a.front.exchanges("POST /v1/payments/[^/]+")).hasSize(count);
        assertThat(next).contains("/portal/batches/");
        OperatorsAccount.awaitItems(batch, "sent");
    }

    /** The stub books nothing, so one of its old credits is given to a payment. */
    private static String settledPayment() {
        if (settled == null) {
            settled = account.createPayment(merchant, 20_000);
            String entry = Platform.operator()
                    .get("/v1/unmatched-entries?limit=200")
                    .json()
                    .get("data")
                    .valueStream()
                    .filter(one -> one.toString().contains(account.id()))
                    .findFirst()
                    .orElseThrow()
                    .get("id")
                    .asText();
            Platform.operator()
                    .post("/v1/unmatched-entries/" + entry + "/assign", json("{'payment_id':'" + settled + "'}"))
                    .expect(200);
        }
        return settled;
    }

    /** Goes through our pages to the bank, signs there, and answers where the holder ends up. */
    private URI sign(String start) {
        URI waiting = HOLDER.visit(start);
        if (profile != Profile.DECOUPLED) {
            return HOLDER.visit(xs2a.signOn(waiting));
        }
        xs2a.signInApp();
        return HOLDER.visit(waiting.toString());
    }
}
