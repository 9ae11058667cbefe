package dev.girolane.collections.payin.payment;

import static dev.girolane.collections.payin.payment.OwnAccount.OPERATOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import dev.girolane.collections.bank.account.BankCheck;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.SendingStop;
import dev.girolane.collections.reconcile.matching.PostEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.FeedView;
import dev.girolane.money.CreditorReference;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Random;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class RestoreIT {
    @Inject
    TestClock clock;

    @Inject
    Database database;

    @Inject
    PostEntries poster;

    @Inject
    CollectionAccounts accounts;

    @Inject
    BankCheck check;

    @Inject
    @RestClient
    KnownTerms identity;

    @AfterEach
    void releaseTheOtherTestsAccounts() {
        database.execute(Statement.of("DELETE FROM restore_hold")).await().indefinitely();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cluster", "timeline"})
    void aStatementThatIsStillRecentDoesNotLetARestoredDatabaseSend(String changed) {
        OwnAccount own = OwnAccount.open("CHF", accounts, poster);
        read(own);
        assertThat(stop(own)).isEmpty();

        restore(changed);
        assertThat(stop(own)).contains(SendingStop.RESTORED);
        resume(own).statusCode(409).body("code", equalTo("statement_not_read"));

        read(own);
        assertThat(stop(own)).as("the bank may not have booked it yet").contains(SendingStop.RESTORED);
        resume(own).statusCode(200);
        assertThat(stop(own)).isEmpty();
    }

    @Test
    void theHoldEndsByItselfWithAStatementFromFiveDaysLater() {
        OwnAccount own = OwnAccount.open("CHF", accounts, poster);
        restore("cluster");
        assertThat(stop(own)).isPresent();

        clock.advance(Duration.ofDays(4));
        read(own);
        assertThat(stop(own)).contains(SendingStop.RESTORED);

        clock.advance(Duration.ofDays(1));
        read(own);
        assertThat(stop(own)).isEmpty();
    }

    @Test
    void anUnknownDebitIsNotBookedAwayWhileAPayoutWouldRepeatIt() {
        OwnAccount own = OwnAccount.open("PLN", accounts, poster);
        Tenant merchant = Tenant.merchant().live();
        identity.put(merchant.id(), "manual");
        own.book(
                4_500,
                merchant.request()
                        .body("{\"amount\":4500,\"currency\":\"PLN\"}")
                        .post("/v1/payments")
                        .path("transfer.reference"));
        identity.forget(merchant.id());
        own.book(
                -4_000,
                CreditorReference.random(new Random(1), CreditorReference.Use.OUTGOING)
                        .value());
        String again = merchant.request()
                .body("{\"currency\":\"PLN\"}")
                .post("/v1/payouts")
                .then()
                .statusCode(201)
                .extract()
                .path("id");
        identity.put(merchant.id(), "manual");
        String assign = "/v1/unmatched-entries/"
                + OPERATOR.request().get("/v1/unmatched-entries").path("data.find { it.currency == 'PLN' }.id")
                + "/assign";
        String toBalance = "{\"ledger_account\":\"available\",\"account_id\":\"" + merchant.id() + "\"}";

        OPERATOR.request()
                .body(toBalance)
                .post(assign)
                .then()
                .statusCode(409)
                .body("code", equalTo("would_send_again"));
        OPERATOR.request()
                .body("{\"payout_id\":\"" + again + "\"}")
                .post(assign)
                .then()
                .statusCode(409)
                .body("code", equalTo("not_assignable"));

        OPERATOR.request().post("/v1/payouts/" + again + "/cancel").then().statusCode(200);
        OPERATOR.request().body(toBalance).post(assign).then().statusCode(200);
        merchant.request().get("/v1/balances").then().body("data[0].available", equalTo(500));
    }

    private void restore(String changed) {
        database.execute(Statement.of("UPDATE known_database SET " + changed + " = 'other'"))
                .await()
                .indefinitely();
    }

    private void read(OwnAccount own) {
        Instant now = clock.instant();
        check.caughtUp(new FeedView(
                        own.account().id(),
                        0,
                        true,
                        null,
                        new BankBalance(0, now, LocalDate.now(clock), 0),
                        now.plus(Duration.ofHours(12))))
                .await()
                .indefinitely();
    }

    private Optional<SendingStop> stop(OwnAccount own) {
        return check.stop(own.account().id()).await().indefinitely();
    }

    private static ValidatableResponse resume(OwnAccount own) {
        return OPERATOR.request()
                .post("/v1/collection-accounts/" + own.account().id() + "/resume")
                .then();
    }
}
