package dev.girolane.pis.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankCredentialsBuilder;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Dialects;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.model.Mode;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.pis.Fixtures;
import dev.girolane.psd2.connector.Connector;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.ScriptedBank;
import dev.girolane.testkit.TestCertificate;
import io.quarkus.arc.All;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every connector of a port must do. Each test runs against all the beans that implement its port. */
@QuarkusTest
@QuarkusTestResource(RealServers.class)
class ConnectorContractIT {
    private static final TestCertificate PAIR = TestCertificate.make();
    private static final BankCredentials CREDENTIALS = BankCredentialsBuilder.bankCredentials()
            .token("token")
            .clientId("client")
            .clientSecret("secret")
            .signingCertificate(PAIR.certificate())
            .signingKey(PAIR.key())
            .build();
    private static final Iban IBAN = new Iban("DE89370400440532013000");
    private static final URI RETURN_PAGE = URI.create("https://girolane.example/return");
    private static final ReturnUrl BACK = new ReturnUrl(RETURN_PAGE, "state");

    @Inject
    Connectors connectors;

    @Inject
    @All
    List<Connector> all;

    @Test
    void anOpenedPaymentHasTheBanksIdAndAPageToApproveItOn() {
        forEachConnector(PaymentConnector.class, (connector, bank, script) -> {
            script.acceptPayments();

            PaymentConnector.Opened opened = await(connector.open(payment("one", bank), BACK));

            assertThat(opened.bankId()).isEqualTo(BankScript.BANK_ID);
            assertThat(opened.page()).hasScheme("https");
        });
    }

    @Test
    void theBankCanTellARepeatFromAnotherPayment() {
        forEachConnector(
                PaymentConnector.class,
                (connector, bank, script) ->
                        assertRepeatsAreMarked(script, key -> connector.open(payment(key, bank), BACK)));
        forEachConnector(
                TransferConnector.class,
                (connector, bank, script) ->
                        assertRepeatsAreMarked(script, key -> connector.create(payment(key, bank), BACK)));
    }

    @ParameterizedTest
    @CsvSource({"UNSIGNED,AWAITING_APPROVAL", "PAID,EXECUTED", "REJECTED,FAILED", "NEVER_HEARD_OF,UNKNOWN"})
    void aStatusIsTheBanksAndANewOneIsUnknown(BankScript.Outcome outcome, InstructionStatus expected) {
        forEachConnector(PaymentConnector.class, (connector, bank, script) -> {
            script.report(outcome);
            assertThat(await(connector.status(payment("one", bank), BankScript.BANK_ID))
                            .status())
                    .isEqualTo(expected);
        });
        forEachConnector(TransferConnector.class, (connector, bank, script) -> {
            script.report(outcome);
            assertThat(await(connector.status(payment("one", bank), BankScript.BANK_ID))
                            .status())
                    .isEqualTo(expected);
        });
    }

    @Test
    void onlyARefusalOfTheRequestSaysThatNothingHappened() {
        forEachConnector(
                PaymentConnector.class,
                (connector, bank, script) ->
                        assertFailuresAreToldApart(script, () -> connector.open(payment("one", bank), BACK)));
        forEachConnector(
                TransferConnector.class,
                (connector, bank, script) ->
                        assertFailuresAreToldApart(script, () -> connector.create(payment("one", bank), BACK)));
        forEachConnector(
                PayeeConnector.class,
                (connector, bank, script) -> assertFailuresAreToldApart(
                        script, () -> connector.check(bank, new PayeeCheck(Mode.LIVE, IBAN, "Bo Lind"))));
    }

    @Test
    void aTransferIsNotAuthorisedByBeingCreated() {
        forEachConnector(TransferConnector.class, (connector, bank, script) -> {
            script.acceptPayments();

            assertThat(await(connector.create(payment("one", bank), BACK)).bankId())
                    .isEqualTo(BankScript.BANK_ID);
            assertThat(((BankScript.Sends) script).authorisations()).isZero();
        });
    }

    @Test
    void authorisingASignedTransferAgainNeitherFailsNorCreatesAnother() {
        forEachConnector(TransferConnector.class, (connector, bank, script) -> {
            Submission transfer = payment("one", bank);
            ((BankScript.Sends) script).askForSignature();
            await(connector.authorise(transfer, BankScript.BANK_ID, BACK));
            assertThat(((BankScript.Sends) script).authorisations()).isOne();

            ((BankScript.Sends) script).haveSignatureAlready();

            assertThat(await(connector.authorise(transfer, BankScript.BANK_ID, BACK)))
                    .isEmpty();
            assertThat(script.repeatKeys()).isEmpty();
        });
    }

    @ParameterizedTest
    @CsvSource({"MATCH,", "CLOSE_MATCH,Bo Lindh", "NO_MATCH,", "NOT_POSSIBLE,"})
    void aPayeeCheckGivesTheBanksAnswer(PayeeCheck.Result result, @Nullable String name) {
        forEachConnector(PayeeConnector.class, (connector, bank, script) -> {
            PayeeCheck.Answer answer = new PayeeCheck.Answer(result, name);
            ((BankScript.ChecksPayees) script).answerPayeeCheck(answer);

            assertThat(await(connector.check(bank, new PayeeCheck(Mode.LIVE, IBAN, "Bo Lind"))))
                    .isEqualTo(answer);
        });
    }

    @Test
    void aBasketHoldsItsPaymentsAndIsAuthorisedOnlyWhenAsked() {
        forEachConnector(BasketConnector.class, (connector, bank, script) -> {
            Supplier<List<String>> asked = ((BankScript.GroupsPayments) script).acceptBaskets();
            ((BankScript.Sends) script).askForSignature();
            script.report(BankScript.Outcome.UNSIGNED);

            String id =
                    await(connector.createBasket(bank, UUID.randomUUID(), Psu.PLATFORM, List.of("p-1", "p-2"), BACK));
            assertThat(asked.get()).singleElement().asString().contains("p-1", "p-2");
            assertThat(((BankScript.Sends) script).authorisations()).isZero();
            assertThat(await(connector.basketStatus(bank, Psu.PLATFORM, id)).status())
                    .isEqualTo(InstructionStatus.AWAITING_APPROVAL);
            assertThat(await(connector.authoriseBasket(bank, Psu.PLATFORM, id, BACK))
                            .map(PendingApproval::page))
                    .contains(URI.create(BankScript.SIGNING_PAGE));
            assertFailuresAreToldApart(
                    script, () -> connector.createBasket(bank, UUID.randomUUID(), Psu.PLATFORM, List.of("p-1"), BACK));
        });
    }

    @Test
    void aQuoteIsTheBanksToTheLastDigit() {
        forEachConnector(FxConnector.class, (connector, bank, script) -> {
            PaymentWire.NewQuote question = new PaymentWire.NewQuote("SEK", "EUR", null, null, "110.00");
            PaymentWire.Quote quote = new PaymentWire.Quote(
                    "q-1", "11.000001", "0.55", "110.55", "10.00", Instant.EPOCH, Instant.EPOCH.plusSeconds(60));
            ((BankScript.Quotes) script).offer(quote);
            assertThat(await(connector.quote(bank, Psu.PLATFORM, question))).isEqualTo(quote);
            assertFailuresAreToldApart(script, () -> connector.quote(bank, Psu.PLATFORM, question));
        });
    }

    @Test
    void aPortThatAProtocolLacksIsRefused() {
        BankProfile tink = Fixtures.bank("tink", Mode.LIVE);

        assertThat(connectors.has(TransferConnector.class, tink)).isFalse();
        assertThatThrownBy(() -> connectors.of(TransferConnector.class, tink)).matches(BankRefusal::isOfRequest);
    }

    private static void assertRepeatsAreMarked(BankScript script, Function<String, Uni<?>> create) {
        script.acceptPayments();
        List.of("one", "one", "two").forEach(key -> await(create.apply(key)));

        List<String> keys = script.repeatKeys();
        assertThat(keys).hasSize(3).doesNotContainNull();
        assertThat(keys.get(1)).isEqualTo(keys.get(0)).isNotEqualTo(keys.get(2));
    }

    private static void assertFailuresAreToldApart(BankScript script, Supplier<Uni<?>> call) {
        script.answerAll(400, "{}");
        assertThatThrownBy(() -> await(call.get())).matches(BankRefusal::isOfRequest);
        script.answerAll(502, "{}");
        assertThatThrownBy(() -> await(call.get()))
                .isInstanceOf(BankRefusal.class)
                .matches(failure -> !BankRefusal.isOfRequest(failure));
        script.answerAll(200, "<html>");
        assertThatThrownBy(() -> await(call.get())).isInstanceOf(BankUnavailable.class);
    }

    private static Submission payment(String key, BankProfile bank) {
        Money amount = new Money(1_250, Currency.getInstance("EUR"));
        Credit credit = new Credit(amount, AccountNumber.of(IBAN), "Bo Lind", null, null, null, "Rent", null, null);
        return new Submission(key, bank, PaymentOrder.single(IBAN, credit), Psu.PLATFORM);
    }

    private interface Check<P> {
        void run(P connector, BankProfile bank, BankScript script);
    }

    private <P extends Connector> void forEachConnector(Class<P> port, Check<P> check) {
        List<Dialect.Protocol> protocols =
                all.stream().filter(port::isInstance).map(Connector::protocol).toList();
        assertThat(protocols).isNotEmpty().doesNotHaveDuplicates().allSatisfy(protocol -> {
            try (ScriptedBank server = new ScriptedBank()) {
                BankScript script = BankScript.of(protocol, server);
                BankProfile bank = new BankProfile(
                        new Bic("TESTDEFF"),
                        "Test Bank",
                        Mode.LIVE,
                        server.url(),
                        Dialects.named(script.profile),
                        CREDENTIALS,
                        Duration.ofHours(6),
                        false);
                check.run(connectors.of(port, bank), bank, script);
            }
        });
    }

    private static <T> T await(Uni<T> result) {
        return result.await().atMost(Duration.ofSeconds(30));
    }
}
