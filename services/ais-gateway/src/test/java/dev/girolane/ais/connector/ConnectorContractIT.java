package dev.girolane.ais.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Dialects;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.money.Bic;
import dev.girolane.money.Money;
import dev.girolane.psd2.connector.Connector;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.ScriptedBank;
import io.quarkus.arc.All;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** What every connector of a port must do. Each test runs against all the beans that implement its port. */
@QuarkusTest
@QuarkusTestResource(RealServers.class)
class ConnectorContractIT {
    private static final LocalDate DAY = LocalDate.parse("2027-01-01");
    private static final Currency EUR = Currency.getInstance("EUR");
    private static final NewFeed FEED = new NewFeed(Mode.LIVE, null, BankScript.IBAN, EUR, DAY, 0, 1);
    private static final ReturnUrl BACK = new ReturnUrl(URI.create("https://girolane.example/return"), "state");
    private static final StatementConnector.Position START = new StatementConnector.Position(DAY, null);

    @Inject
    Connectors connectors;

    @Inject
    @All
    List<Connector> all;

    @Test
    void aFeedFindsItsAccountByIbanAndCurrency() {
        forEachConnector(StatementConnector.class, (connector, bank, script) -> {
            script.grantAccess();

            StatementConnector.Consent consent = await(connector.askForConsent(bank, FEED, DAY, BACK));

            assertThat(consent.validUntil()).isAfter(DAY);
            assertThat(await(connector.findAccount(bank, FEED, consent.id()))).contains(BankScript.ACCOUNT_ID);
        });
    }

    @Test
    void everyBookedEntryIsHandedOverInOrderWithItsSign() {
        forEachConnector(StatementConnector.class, (connector, bank, script) -> {
            script.grantAccess();
            List<SourceEntry> entries = new CopyOnWriteArrayList<>();

            boolean reachedTheEnd =
                    await(connector.read(access(bank), START, page -> Steps.just(entries.addAll(page))));

            assertThat(reachedTheEnd).isTrue();
            assertThat(entries)
                    .extracting(one -> one.entry().amount())
                    .containsExactly(new Money(1_250, EUR), new Money(-500, EUR));
            assertThat(await(connector.balance(access(bank), DAY)).map(StatementConnector.Balance::amount))
                    .contains(new Money(750, EUR));
        });
    }

    @Test
    void lostAccessIsToldApartFromAnOutage() {
        forEachConnector(StatementConnector.class, (connector, bank, script) -> {
            script.breakDown();
            assertThatThrownBy(() -> await(connector.read(access(bank), START, page -> Steps.done())))
                    .isInstanceOfAny(BankRefusal.class, BankUnavailable.class);

            script.revokeAccess();
            assertThatThrownBy(() -> await(connector.read(access(bank), START, page -> Steps.done())))
                    .isInstanceOf(StatementConnector.ConsentEnded.class);
            assertThatThrownBy(() -> await(connector.findAccount(bank, FEED, BankScript.CONSENT_ID)))
                    .isInstanceOf(StatementConnector.ConsentEnded.class);
        });
    }

    @Test
    void theBankCanTellARepeatFromAnotherConsent() {
        forEachConnector(ConsentConnector.class, (connector, bank, script) -> {
            script.grantAccess();
            AccountWire.NewConsent terms =
                    new AccountWire.NewConsent(AccountWire.Access.to(List.of()), true, DAY, 4, false);

            for (String key : List.of("one", "one", "two")) {
                assertThat(await(connector.create(bank, Psu.PLATFORM, key, terms, BACK, true))
                                .id())
                        .isEqualTo(BankScript.CONSENT_ID);
            }

            List<String> keys = script.repeatKeys();
            assertThat(keys.get(1)).isEqualTo(keys.get(0)).isNotEqualTo(keys.get(2));
        });
    }

    @Test
    void aConsentsStatusIsGivenInThePublicApisWords() {
        forEachConnector(ConsentConnector.class, (connector, bank, script) -> {
            script.grantAccess();
            assertThat(await(connector.status(bank, Psu.PLATFORM, BankScript.CONSENT_ID)))
                    .isEqualTo("valid");

            script.revokeAccess();
            assertThat(await(connector.status(bank, Psu.PLATFORM, BankScript.CONSENT_ID)))
                    .isEqualTo("revokedByPsu");
        });
    }

    @Test
    void accountsAreListedOnlyWhileTheConsentHolds() {
        forEachConnector(AccountConnector.class, (connector, bank, script) -> {
            AccountConnector.Access access = new AccountConnector.Access(bank, Psu.PLATFORM, BankScript.CONSENT_ID);
            script.grantAccess();
            assertThat(await(connector.accounts(access, false)).accounts())
                    .extracting(AccountWire.Account::resourceId)
                    .contains(BankScript.ACCOUNT_ID);

            script.revokeAccess();
            assertThatThrownBy(() -> await(connector.accounts(access, false)))
                    .isInstanceOfSatisfying(
                            BankRefusal.class,
                            refusal -> assertThat(refusal.code()).startsWith("CONSENT_"));
        });
    }

    private static StatementConnector.Access access(BankProfile bank) {
        return new StatementConnector.Access(bank, BankScript.CONSENT_ID, BankScript.ACCOUNT_ID, FEED, Psu.PLATFORM);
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
                        Dialects.named(script.profile()),
                        BankCredentials.NONE,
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
