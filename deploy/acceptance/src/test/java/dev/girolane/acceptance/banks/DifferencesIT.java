package dev.girolane.acceptance.banks;

import static dev.girolane.acceptance.banks.ConnectedBank.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The connectors' suite at banks that differ as real ones do. Each is the sandbox bank with some of its differences switched on. */
class DifferencesIT {
    private static final Map<Bank, ConnectedBank> BANKS = new EnumMap<>(Bank.class);

    private final Merchant merchant = Merchant.open();
    private final BankAccount from = BankAccount.open(merchant.api(), "EUR", 10_000);
    private final Holder payer = new Holder("approve", from.iban());

    enum Bank {
        EXPLICIT("explicit_start,stays_accp,camt,closing_balance,lapsing", ",'transactions_format':'camt'"),
        CONFIRMING(
                "confirmation,stays_acsp,standard_fields,mt940,no_baskets",
                ",'reference_as_text':true,'transactions_format':'mt940'"),
        OAUTH("oauth,whole_debtor,download,multicurrency,available_balance", ",'approval':'oauth','omit_debtor':true"),
        APP(
                "app,reference_array,sepa_only",
                ",'approval':'decoupled','psu_id_required':true,'features':['baskets','cancellation','accounts','debtor_required']"),
        NAMING("psu_id,always_actc,entry_details,ninety_days", ",'psu_id_required':true"),
        STUBBORN("failed_stays_open,no_cancellation,problem_errors", "");

        private final String differences;
        private final String overrides;

        Bank(String differences, String overrides) {
            this.differences = differences;
            this.overrides = overrides;
        }

        ConnectedBank connected() {
            return BANKS.get(this);
        }
    }

    @BeforeAll
    static void connect() {
        for (Bank bank : Bank.values()) {
            BANKS.put(
                    bank,
                    ConnectedBank.sandboxWith(
                            "DIFFDEA" + (char) ('A' + BANKS.size()),
                            "operator_signs," + bank.differences,
                            bank.overrides));
            Platform.operator()
                    .send("PATCH", bank.connected().path() + "/credentials", json("{'client_id':'girolane'}"))
                    .expect(200);
        }
    }

    @AfterAll
    static void disconnect() {
        BANKS.values().forEach(ConnectedBank::close);
    }

    @ParameterizedTest
    @EnumSource
    void theConnectionsTestGoesAsFarAsAPayment(Bank bank) {
        JsonNode test = bank.connected()
                .test(BankAccount.open(Platform.operator(), "EUR", 0).iban());
        assertThat(test.get("complete").asBoolean()).as(test.toString()).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    @Execution(ExecutionMode.CONCURRENT)
    void aPaymentIsExecutedThenSettledByTheFeedAndRefundedInABatch(Bank bank) {
        BankAccount atBank = BankAccount.open(Platform.operator(), "Platform", "EUR", 0, 1);
        OperatorsAccount account = OperatorsAccount.open(bank.connected(), atBank.iban(), "");
        String payment = account.createPayment(merchant, 4_500);

        URI back = payer.visit(bank.connected().goThere(payment));
        assertThat(back.getPath()).startsWith("/checkout/" + payment);
        Client.anonymous().get(back.toString());
        merchant.awaitStatus(payment, "executed");

        Holder.APPROVING.visit(account.awaitApprovalUrl());
        merchant.awaitStatus(payment, "settled");

        JsonNode batch = account.batchOfRefunds(merchant, payment, 2);
        assertThat(from.balance()).isEqualTo(5_500);
        assertThat(Holder.APPROVING.visit(batch.get("approval_url").asText()).getPath())
                .startsWith("/portal/batches/");
        OperatorsAccount.awaitItems(batch, "completed");
        assertThat(from.balance()).isEqualTo(5_701);
        account.awaitBooksEqualToBank(4_299);
        assertThat(account.feed().at("/bank/balance_type").asText())
                .isEqualTo(
                        switch (bank) {
                            case EXPLICIT -> "closingBooked";
                            case OAUTH -> "interimAvailable";
                            default -> "interimBooked";
                        });
    }

    @ParameterizedTest
    @EnumSource
    @Execution(ExecutionMode.CONCURRENT)
    void aPayerWhoBacksOutCanChooseAgain(Bank bank) {
        String payment = createPayment();
        Client.anonymous()
                .get(new Holder("cancel", from.iban())
                        .visit(bank.connected().goThere(payment))
                        .toString());
        merchant.awaitStatus(payment, "pending");
        assertThat(from.entries()).isEmpty();
    }

    @Test
    void aCancelledPaymentCanNoLongerBeApprovedAndARefusalToCancelIsLoggedOnce() {
        for (Bank bank : List.of(Bank.CONFIRMING, Bank.STUBBORN)) {
            long before = cancellations(bank).size();
            String payment = createPayment();
            String page = bank.connected().goThere(payment);
            merchant.api().post("/v1/payments/" + payment + "/cancel", "{}").expect(200);
            JsonNode exchange = Platform.eventually()
                    .until(() -> cancellations(bank), all -> all.size() > before)
                    .get(0);
            if (bank == Bank.STUBBORN) {
                assertThat(exchange.get("code").asText()).isEqualTo("CANCELLATION_INVALID");
                assertThat(exchange.get("explanation").asText()).isEqualTo("This bank cancels no payments.");
            } else {
                merchant.api()
                        .post("/v1/sandbox/approvals", json("{'token':'%s','outcome':'approve'}".formatted(page)));
                assertThat(exchange.get("status").asInt()).isEqualTo(204);
                assertThat(from.entries()).isEmpty();
            }
        }
    }

    @Test
    void transfersReachTheBankOnlyWithTheirBatchAndAgainAfterTheyLapse() {
        PaidAccount paid = PaidAccount.at(Bank.EXPLICIT.connected(), merchant, payer);
        JsonNode batch = paid.batchOfRefunds(1);
        assertThat(Platform.count("""
                WITH aged AS (UPDATE girolane_sandbox_bank.payment SET created_at = created_at - interval '1 hour'
                  WHERE state = 'received' AND strpos(terms::text, ?) > 0 RETURNING 1) SELECT count(*) FROM aged""", paid.atBank().iban())).isOne();
        Holder.APPROVING.visit(OperatorsAccount.signAgain(batch));
        OperatorsAccount.awaitItems(batch, "completed");
        paid.account().awaitBooksEqualToBank(4_400);
    }

    @ParameterizedTest
    @EnumSource(names = {"EXPLICIT", "CONFIRMING"})
    void aStopTakesAnOpenSigningBackFromTheBankAndItsTransfersLeaveOnceAfterwards(Bank bank) {
        PaidAccount paid = PaidAccount.at(bank.connected(), merchant, payer);
        JsonNode batch = paid.batchOfRefunds(2);
        paid.putOffPolls(batch);

        paid.account().change("'opening_balance':1");

        Platform.eventually().until(() -> paid.unsignedAtBank() == 0);
        assertThat(PaidAccount.read(batch).get("blocked_by").asText()).isEqualTo("sending_stopped");
        assertThat(PaidAccount.read(batch).get("approval_url").isNull()).isTrue();
        Platform.operator()
                .post(
                        "/v1/sandbox/approvals",
                        json("{'token':%s,'outcome':'approve'}".formatted(batch.get("approval_url"))));
        OperatorsAccount.awaitItems(batch, "pending");

        paid.account().change("'opening_balance':0");
        Platform.eventually()
                .until(() -> PaidAccount.read(batch).get("blocked_by").asText().equals("no_signing_page"));
        paid.account().awaitBooksEqualToBank(4_500);
        Holder.APPROVING.visit(OperatorsAccount.signAgain(batch));

        OperatorsAccount.awaitItems(batch, "completed");
        paid.account().awaitBooksEqualToBank(4_299);
    }

    @Test
    void aTransferThatIsSignedJustBeforeAStopIsNeitherFreedNorSentAgain() {
        PaidAccount paid = PaidAccount.at(Bank.EXPLICIT.connected(), merchant, payer);
        JsonNode batch = paid.batchOfRefunds(1);
        paid.putOffPolls(batch);

        Fault.of(json("{'kind':'late_booking','iban':'%s','delay_ms':60000,'times':1}"
                        .formatted(paid.atBank().iban())))
                .during(() -> {
                    Platform.operator()
                            .post(
                                    "/v1/sandbox/approvals",
                                    json("{'token':%s,'outcome':'approve'}".formatted(batch.get("approval_url"))))
                            .expect(200);
                    paid.account().change("'opening_balance':1");
                    OperatorsAccount.awaitItems(batch, "sent");
                });

        paid.account().change("'opening_balance':0");
        OperatorsAccount.awaitItems(batch, "completed");
        paid.account().awaitBooksEqualToBank(4_400);
    }

    @Test
    void aTransferThatIsSignedOnAnOlderPageCountsAsSignedWhereTheStatusDoesNotTell() {
        PaidAccount paid = PaidAccount.at(Bank.NAMING.connected(), merchant, payer);
        JsonNode batch = paid.batchOfRefunds(1);
        String path = "/v1/outbound-batches/" + batch.get("id").asText();
        String reader = Platform.liveOperator()
                .post(
                        "/v1/accounts/"
                                + Platform.operator()
                                        .get("/v1/me")
                                        .expect(200)
                                        .get("account_id")
                                        .asText() + "/api-keys",
                        json("{'mode':'sandbox','scopes':['outbound_batches.read']}"))
                .expect(201)
                .get("secret")
                .asText();
        assertThat(new Client(reader).get(path).expect(200).get("approval_url").isNull())
                .isTrue();

        OperatorsAccount.signAgain(batch);
        Fault.of(json("{'kind':'late_booking','iban':'%s','delay_ms':60000,'times':1}"
                        .formatted(paid.atBank().iban())))
                .during(() -> {
                    Platform.operator()
                            .post(
                                    "/v1/sandbox/approvals",
                                    json("{'token':%s,'outcome':'approve'}".formatted(batch.get("approval_url"))))
                            .expect(200);
                    Platform.operator().send("POST", path + "/cancel", null).expect(409);
                });
        OperatorsAccount.awaitItems(batch, "completed");
    }

    @Test
    void aFeedPassesDaysThatTheBankWillNotShowAndTakesANewConsentWhileItReads() {
        BankAccount atBank = BankAccount.open(Platform.operator(), "Platform", "EUR", 0, 1);
        OperatorsAccount account = OperatorsAccount.open(
                Bank.NAMING.connected(),
                atBank.iban(),
                ",'opening_date':'" + LocalDate.now(ZoneOffset.UTC).minusDays(200) + "'");
        String first = account.awaitApprovalUrl();
        assertThat(Client.anonymous().get(first).header("Location"))
                .as("a second tab")
                .isEqualTo(Client.anonymous().get(first).header("Location"));
        Holder.APPROVING.visit(first);
        Platform.eventually()
                .until(
                        account::feed,
                        feed -> feed.at("/bank/warnings/0").asText().contains("would not show the days")
                                && feed.hasNonNull("fresh_until"));
        assertThat(Client.anonymous().get(first).status()).isEqualTo(404);

        Platform.eventually().until(() -> account.read().get("reading").asBoolean());
        JsonNode renewing = account.ask("consent").expect(200);
        assertThat(renewing.get("reading").asBoolean()).isTrue();
        Holder.APPROVING.visit(renewing.get("approval_url").asText());
        Platform.eventually()
                .until(account::read, now -> now.get("reading").asBoolean() && !now.hasNonNull("approval_url"));
    }

    @ParameterizedTest
    @CsvSource({"psu_id, overrides.psu_id_required", "whole_debtor, overrides.omit_debtor", "oauth, overrides.approval"
    })
    void aFailedTestNamesTheSettingToChange(String difference, String setting) {
        try (ConnectedBank bank = ConnectedBank.sandboxWith("FAILDEAA", difference, "")) {
            JsonNode test = Platform.operator()
                    .send("POST", bank.path() + "/test", null)
                    .expect(200);
            assertThat(test.get("ok").asBoolean()).isFalse();
            assertThat(test.get("setting").asText()).as(test.toString()).isEqualTo(setting);
        }
    }

    @Test
    void aBankThatRefusesIsNoOutageAndIsNotOfferedOnceItsTestHasFailed() {
        try (ConnectedBank bank = ConnectedBank.sandboxWith("FAILDEAB", "whole_debtor", "")) {
            String payment = createPayment();
            Platform.eventually().until(() -> bank.isOffered(payment));
            assertThat(Client.anonymous()
                            .postForm("/checkout/" + payment + "/attempts", "bank=" + bank.bic())
                            .status())
                    .isEqualTo(422);
            assertThat(Platform.eventually()
                            .until(() -> bank.exchanges("&failed=true"), all -> !all.isEmpty())
                            .toString())
                    .contains("must have an IBAN")
                    .doesNotContain(Platform.setting("secret.bank-token"));

            Platform.operator().send("POST", bank.path() + "/test", null).expect(200);
            Platform.eventually().until(() -> !bank.isOffered(payment));

            bank.override("'features':['debtor_required']");
            assertThat(Platform.operator()
                            .send("POST", bank.path() + "/test", null)
                            .expect(200)
                            .get("ok")
                            .asBoolean())
                    .as("a test that tries no payment clears nothing")
                    .isFalse();
            assertThat(bank.test(BankAccount.open(Platform.operator(), "EUR", 0).iban())
                            .get("ok")
                            .asBoolean())
                    .isTrue();
        }
    }

    @Test
    void aWrongBaseUrlIsNamedAndADisabledBankIsNoOutage() {
        try (ConnectedBank bank = ConnectedBank.sandboxWith("FAILDEAC", "operator_signs", "")) {
            OperatorsAccount account = OperatorsAccount.open(
                    bank, BankAccount.open(Platform.operator(), "EUR", 0).iban(), "");
            account.awaitApprovalUrl();
            bank.override("'payments_path':'/v1/v1'");
            assertThat(Platform.operator()
                            .send("POST", bank.path() + "/test", null)
                            .expect(200)
                            .get("setting")
                            .asText())
                    .isEqualTo("url");
            Platform.operator()
                    .send("PATCH", bank.path(), json("{'enabled':false}"))
                    .expect(200);
            assertThat(Platform.eventually()
                            .until(() -> account.ask("read"), reply -> reply.status() != 200)
                            .expect(409)
                            .get("code")
                            .asText())
                    .isEqualTo("bank_not_connected");
            Psd2 api = Psd2.at(merchant, bank.bic());
            assertThat(api.call()
                            .post(
                                    "/psd2/paymentinitiation/v1/payments/sepa-credit-transfers",
                                    Psd2.payment(from, "NL91ABNA0417164300", "1.00", "EUR", ""))
                            .expect(400)
                            .toString())
                    .contains("X-BicFi");
            assertThat(Platform.eventually()
                            .until(
                                    () -> api.call()
                                            .post("/psd2/consent/v1/consents", "{}")
                                            .body(),
                                    body -> body.contains("X-BicFi")))
                    .contains("must be a bank");
        }
    }

    @Test
    void aBusyBankIsNotAskedAgainBeforeItsTime() {
        try (ConnectedBank bank = ConnectedBank.sandboxWith("BUSYDEAA", "busy", "")) {
            Psd2 api = Psd2.at(merchant, bank.bic());
            String path = api.create(
                    "/payments/sepa-credit-transfers", Psd2.payment(from, "NL91ABNA0417164300", "1.00", "EUR", ""));
            for (int question = 0; question < 5; question++) {
                api.call().get(path + "/status");
            }
            api.call().send("POST", path + "/authorisations", null);
            assertThat(Platform.eventually().until(() -> bank.exchanges("&failed=true"), all -> !all.isEmpty()))
                    .extracting(exchange -> exchange.get("status").asInt())
                    .containsExactly(429);
            assertThat(Platform.operator()
                            .send("POST", bank.path() + "/test", null)
                            .expect(200)
                            .get("ok")
                            .asBoolean())
                    .isTrue();
        }
    }

    /** No other test has the default changed meanwhile. */
    private String createPayment() {
        synchronized (OperatorsAccount.DEFAULT_ACCOUNT) {
            return merchant.createPayment();
        }
    }

    private static List<JsonNode> cancellations(Bank bank) {
        return bank.connected().exchanges("").stream()
                .filter(exchange -> exchange.get("method").asText().equals("DELETE"))
                .toList();
    }
}
