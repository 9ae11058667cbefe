package dev.girolane.pis.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Dialects;
import dev.girolane.bank.Psu;
import dev.girolane.bank.connector.Connector;
import dev.girolane.bank.connector.Connectors;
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
import java.util.Currency;
import java.util.List;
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
    private static final BankCredentials CREDENTIALS =
            new BankCredentials("token", "client", "secret", null, null, PAIR.certificate(), PAIR.key(), null);
    private static final Iban IBAN = new Iban("DE89370400440532013000");
    private static final URI RETURN_PAGE = URI.create("https://girolane.example/return");
    private static final PaymentConnector.ReturnUrl BACK = new PaymentConnector.ReturnUrl(RETURN_PAGE, "state");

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
                        assertRepeatsAreMarked(script, key -> connector.create(payment(key, bank))));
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
                        assertFailuresAreToldApart(script, () -> connector.create(payment("one", bank))));
        forEachConnector(
                PayeeConnector.class,
                (connector, bank, script) -> assertFailuresAreToldApart(
                        script, () -> connector.check(bank, new PayeeCheck(Mode.LIVE, IBAN, "Bo Lind"))));
    }

    @Test
    void aTransferIsNotAuthorisedByBeingCreated() {
        forEachConnector(TransferConnector.class, (connector, bank, script) -> {
            script.acceptPayments();

            assertThat(await(connector.create(payment("one", bank))).bankId()).isEqualTo(BankScript.BANK_ID);
            assertThat(((BankScript.Sends) script).authorisations()).isZero();
        });
    }

    @Test
    void authorisingASignedTransferAgainNeitherFailsNorCreatesAnother() {
        forEachConnector(TransferConnector.class, (connector, bank, script) -> {
            Submission transfer = payment("one", bank);
            ((BankScript.Sends) script).askForSignature();
            await(connector.authorise(transfer, BankScript.BANK_ID, RETURN_PAGE));
            assertThat(((BankScript.Sends) script).authorisations()).isOne();

            ((BankScript.Sends) script).haveSignatureAlready();

            assertThat(await(connector.authorise(transfer, BankScript.BANK_ID, RETURN_PAGE)))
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
