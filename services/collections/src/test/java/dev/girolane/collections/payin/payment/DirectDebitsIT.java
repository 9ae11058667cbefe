package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.debit.ReleaseHolds;
import dev.girolane.collections.reconcile.matching.Effects;
import dev.girolane.collections.reconcile.matching.ForeseeEffects;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.FeedChanges;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.money.Money;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DirectDebitsIT extends MoneyServiceTest {
    @Inject
    Database database;

    @Inject
    ReleaseHolds holds;

    @Inject
    ForeseeEffects effects;

    private Club club;

    @BeforeEach
    void openTheClub() {
        club = Club.of(merchant, accounts, poster, clock);
    }

    @Test
    void aSumLessItsRejectsSettlesTheOthersOnceTheRejectsAreKnown() {
        List<JsonPath> bills = Stream.of(1_000, 2_000, 4_000)
                .map(amount -> bill(mandate("core"), amount))
                .toList();
        Club.File file = club.upload();
        assertThat(club.download(file.batch())).isEqualTo(club.download(file.batch()));
        assertThat(club.gather(409).getString("code")).isEqualTo("nothing_due");
        assertThat(file.orders())
                .allMatch(order -> !order.day().isBefore(club.today().plusDays(3))
                        && order.sequence().equals("RCUR"));

        club.bank().book(club.sum(file.orders().subList(0, 2), true));
        assertThat(statuses(bills)).containsOnly("processing");
        Map<Club.Order, String> closed = Map.of(file.orders().get(2), "AC04");
        assertThat(club.reject(file, closed).getList("failed"))
                .containsExactly(bills.get(2).getString("id"));
        assertThat(club.reject(file, closed).getList("failed")).isEmpty();

        eventually().until(() -> statuses(bills).equals(List.of("settled", "settled", "failed")));
        assertThat(now(bills.get(0)).getString("returnable_until"))
                .isEqualTo(file.orders().get(0).day().plusWeeks(8).toString());
        assertThat(now(bills.get(0)).getString("payer.iban"))
                .isEqualTo(file.orders().get(0).iban());
        assertThat(now(bills.get(2)).getString("reason_code")).isEqualTo("AC04");
        assertThat(get(merchant, Club.BATCHES + "/" + file.batch()).getString("status"))
                .isEqualTo("completed");
        assertThat(get(merchant, Club.BATCHES + "/" + file.batch() + "/items?status=rejected")
                        .getList("data.debit.reason"))
                .containsExactly("account_closed");
        assertThat(get(merchant, "/v1/reports/debit-returns").getInt("data[0].return_basis_points"))
                .isEqualTo(3_333);
        assertThat(ownFunds()).isEqualTo(3_000);
    }

    @Test
    void aReturnedBillIsStillOwedAndARefundWarnsOfPayingTwice() {
        JsonPath bill = bill(mandate("core"), 1_000);
        Club.File file = club.upload();
        club.bank().book(club.sum(file.orders(), false));
        eventually().until(() -> statuses(List.of(bill)).contains("settled"));
        assertThat(post(merchant, "/v1/refunds", "{'payment_id':'" + bill.getString("id") + "'}", 409)
                        .getString("code"))
                .isEqualTo("still_returnable");

        Club.Order order = file.orders().get(0);
        club.bank().book(club.returned(order, order.day().plusWeeks(7), "MD06", 300, false));

        JsonPath reversed = now(bill);
        assertThat(List.of(reversed.getString("status"), reversed.getString("reason_code")))
                .containsExactly("reversed", "MD06");
        assertThat(get(merchant, "/v1/customers/" + bill.getString("customer_id") + "/balances")
                        .getLong("data[0].open"))
                .isEqualTo(1_000);
        assertThat(ownFunds()).isEqualTo(-300);
        assertThat(get(merchant, "/v1/payments/" + bill.getString("id") + "/statement-entries")
                        .getList("data.findAll { it.charge }.amount"))
                .containsExactly(-300);
        club.bank().book(1_000, reference(reversed));
        assertThat(statuses(List.of(bill))).containsExactly("settled");
    }

    @Test
    void aFileThatIsCancelledOrRefusedWholeGivesItsDebitsToTheNext() {
        String mandate = mandate("b2b");
        JsonPath bill = bill(mandate, 1_000);
        Club.File cancelled = club.upload();
        post(merchant, "/v1/payments/" + bill.getString("id") + "/cancel", "", 409);
        post(merchant, Club.BATCHES + "/" + cancelled.batch() + "/cancel", "", 200);
        merchant.request()
                .get(Club.BATCHES + "/" + cancelled.batch() + "/file")
                .then()
                .statusCode(409);

        assertThat(club.rejectAll(club.upload(), "AC01").getInt("refused_whole"))
                .isEqualTo(1);
        Club.File third = club.upload();

        assertThat(now(bill).getList("debits.status")).containsExactly("withdrawn", "rejected", "submitted");
        assertThat(third.orders().get(0).endToEndId()).endsWith("-D03");
        assertThat(get(merchant, "/v1/mandates/" + mandate).getString("status")).isEqualTo("active");
    }

    @Test
    void aWithdrawnSumPutsItsDebitsBackAndAPersonCanNameTheBatchOfALateOne() {
        JsonPath bill = bill(mandate("core"), 1_000);
        Club.File file = club.upload();
        BankEntry sum = club.sum(file.orders(), true);
        club.bank().book(sum);
        eventually().until(() -> statuses(List.of(bill)).contains("settled"));

        poster.post(club.bank().account(), List.of(new NumberedEntry(2, sum, null, 1L)))
                .await()
                .indefinitely();
        assertThat(statuses(List.of(bill))).containsExactly("processing");
        assertThat(ownFunds()).isZero();

        club.bank().book(1_000, "Lastschriften", "The bank", OwnAccount.PAYER_IBAN);
        String entry = get(merchant, "/v1/unmatched-entries").getString("data[0].id");
        post(merchant, Club.BATCHES + "/" + file.batch() + "/credits", "{'entry_id':'" + entry + "'}", 200);
        eventually().until(() -> statuses(List.of(bill)).contains("settled"));
    }

    @Test
    void aSumStillPaysTheOthersWhenATransferPassedForOneOfItsDebits() {
        List<JsonPath> bills = Stream.of(1_000, 2_000)
                .map(amount -> bill(mandate("core"), amount))
                .toList();
        Club.File file = club.upload();
        Club.Order quoted = file.orders().get(0);
        club.bank()
                .book(new BankEntry(
                        quoted.day(),
                        new Money(1_000, club.bank().account().currency()),
                        null,
                        null,
                        quoted.endToEndId(),
                        "A member",
                        quoted.iban()));
        club.bank().book(club.sum(file.orders(), true));

        eventually().until(() -> statuses(bills).equals(List.of("settled", "settled")));
        assertThat(get(merchant, "/v1/unmatched-entries").getList("data.amount"))
                .containsExactly(1_000);
    }

    @Test
    void aBatchWhoseSumWaitsCannotBeCancelledAndTheShareOfARejectWaitsForAPerson() {
        String mandate = mandate("core");
        List<JsonPath> bills =
                List.of(bill(mandate, 1_000), bill(mandate("core"), 2_000), bill(mandate("core"), 4_000));
        Club.File file = club.upload();
        String batch = Club.BATCHES + "/" + file.batch();
        post(
                merchant,
                batch + "/rejects",
                "{'payment_id':'" + bills.get(0).getString("id") + "','reason_code':'AC04'}",
                200);
        assertThat(get(merchant, "/v1/mandates/" + mandate).getString("status")).isEqualTo("blocked");
        club.bank().book(club.sum(file.orders().subList(1, 2), true));
        assertThat(post(merchant, batch + "/cancel", "", 409).getString("code")).isEqualTo("not_cancellable");

        club.bank().book(club.sum(file.orders(), true));
        eventually().until(() -> statuses(bills).equals(List.of("failed", "settled", "settled")));
        String share = get(merchant, "/v1/unmatched-entries").getString("data.find { it.amount == 1000 }.id");
        post(
                merchant,
                "/v1/unmatched-entries/" + share + "/assign",
                "{'payment_id':'" + bills.get(0).getString("id") + "'}",
                200);
        assertThat(now(bills.get(0)).getList("debits.status")).containsExactly("collected");
        assertThat(get(merchant, "/v1/mandates/" + mandate).getString("status")).isEqualTo("active");
    }

    @Test
    void aRejectOnTheWrongRowIsUndoneAndTheRightOneIsDebitedAgainFromANewAccount() {
        String closed = mandate("core");
        List<JsonPath> bills = List.of(bill(mandate("core"), 1_000), bill(closed, 2_000), bill(mandate("core"), 4_000));
        Club.File file = club.upload();
        String rejects = Club.BATCHES + "/" + file.batch() + "/rejects";
        String wrong = bills.get(0).getString("id");
        String again = "/v1/payments/" + bills.get(1).getString("id") + "/debits";
        post(merchant, rejects, "{'payment_id':'" + wrong + "','reason_code':'AM04'}", 200);
        assertThat(LocalDate.parse(now(bills.get(0)).getString("debits[1].collection_date")))
                .isAfterOrEqualTo(file.orders().get(0).day().plusDays(7));
        club.reject(file, Map.of(file.orders().get(1), "AC04"));
        club.bank().book(club.sum(List.of(file.orders().get(0), file.orders().get(2)), true));

        post(merchant, rejects + "/" + wrong + "/undo", "", 200);
        eventually().until(() -> statuses(bills).equals(List.of("settled", "failed", "settled")));
        assertThat(now(bills.get(0)).getList("debits.status")).containsExactly("collected", "withdrawn");
        post(merchant, rejects + "/" + wrong + "/undo", "", 409);
        post(merchant, "/v1/payments/" + wrong + "/debits", "", 409);

        post(merchant, again, "", 422);
        expect(
                200,
                merchant.request().body("{\"iban\":\"" + Club.iban() + "\"}").patch("/v1/mandates/" + closed));
        post(merchant, again, "", 200);
        assertThat(post(merchant, again, "", 200).getList("debits.status")).containsExactly("rejected", "scheduled");
    }

    @Test
    void nobodyIsDebitedAgainWhileTheMoneyOfTheFirstTryIsInSuspense() {
        bill(mandate("core"), 1_000);
        Club.File file = club.upload();
        Club.Order order = file.orders().get(0);
        club.reject(file, Map.of(order, "AM04"));
        assertThat(get(merchant, Club.BATCHES + "/waiting").getList("data")).hasSize(1);

        club.bank().book(club.sum(file.orders(), true));
        eventually()
                .until(() ->
                        get(merchant, Club.BATCHES + "/waiting").getList("data").isEmpty());
        club.bank().book(club.returned(order, order.day(), "AM04", 0, true));
        assertThat(get(merchant, Club.BATCHES + "/waiting").getList("data")).hasSize(1);
    }

    @Test
    void nobodyElseReachesABatchOrCollectsUnderAMandate() {
        String mandate = mandate("core");
        String payment = bill(mandate, 1_000).getString("id");
        String batch = Club.BATCHES + "/" + club.upload().batch();
        Tenant stranger = Tenant.merchant().live();
        identity.put(stranger.id(), "manual");

        Stream.of("", "/file", "/items")
                .forEach(path -> stranger.request().get(batch + path).then().statusCode(404));
        post(stranger, batch + "/cancel", "", 404);
        post(stranger, batch + "/rejects", "{'payment_id':'" + payment + "'}", 404);
        post(
                stranger,
                Club.BATCHES,
                "{'collection_account_id':'" + club.bank().account().id() + "'}",
                404);
        post(stranger, "/v1/payments", "{'amount':1,'currency':'EUR','mandate_id':'" + mandate + "'}", 422);
        merchant.request(AccountStatus.ACTIVE, reseller)
                .get(batch + "/file")
                .then()
                .statusCode(403);
        merchant.request()
                .body("{\"on_operator_account\":true}")
                .patch("/v1/debit-settings")
                .then()
                .statusCode(403);
    }

    @Test
    void onTheOperatorsAccountItTakesLeaveAndTheMoneyIsHeldUntilTheStatementIsProved() {
        String mandate = mandate("b2b");
        Club operators = Club.of(OPERATOR, accounts, poster, clock);
        // Naming the account would need it to be the default, which other tests rely on.
        database.execute(Statement.of(
                        "UPDATE mandate SET collection_account_id = ? WHERE id = ?",
                        operators.bank().account().id(),
                        mandate))
                .await()
                .indefinitely();
        post(merchant, "/v1/payments", "{'amount':700,'currency':'EUR','mandate_id':'" + mandate + "'}", 403);
        allowOnOperatorsAccount(true);
        JsonPath bill = bill(mandate, 700);
        allowOnOperatorsAccount(false);
        operators.gather(409);
        allowOnOperatorsAccount(true);
        setStatus("suspended");
        operators.gather(409);
        setStatus("active");
        Club.File file = operators.upload();
        operators.bank().book(operators.sum(file.orders(), true));
        eventually().until(() -> statuses(List.of(bill)).contains("settled"));
        clock.advance(Duration.ofDays(20));
        assertThat(get(merchant, "/v1/balances").getMap("data[0]"))
                .containsAllEntriesOf(Map.of("held", 700, "available", 0));

        operators
                .bank()
                .book(new BankEntry(
                        file.orders().get(0).day(),
                        new Money(-1_000, operators.bank().account().currency()),
                        null,
                        null,
                        "Retoure",
                        null,
                        null));
        BankBalance said =
                new BankBalance(-300, clock.instant(), operators.today().minusDays(1), 2L);
        check.caughtUp(new FeedView(
                        operators.bank().account().id(),
                        2,
                        true,
                        null,
                        said,
                        clock.instant().plus(Duration.ofDays(1))))
                .await()
                .indefinitely();
        holds.releaseSome().await().indefinitely();
        assertThat(get(merchant, "/v1/balances").getLong("data[0].held"))
                .as("while what may be its return is in suspense")
                .isEqualTo(700);
        String entries = "/v1/unmatched-entries?collection_account_id="
                + operators.bank().account().id();
        post(
                OPERATOR,
                "/v1/unmatched-entries/" + get(OPERATOR, entries).getString("data[0].id") + "/assign",
                "{'ledger_account':'operator_funds'}",
                200);
        holds.releaseSome().await().indefinitely();
        assertThat(get(merchant, "/v1/balances").getMap("data[0]"))
                .containsAllEntriesOf(Map.of("held", 0, "available", 700));
    }

    @Test
    void aMandateWasLastUsedWhenItsLastCollectedDebitHasPassed() {
        List<String> mandates = List.of(mandate("core"), mandate("core"));
        List<JsonPath> bills = List.of(bill(mandates.get(0), 1_000), bill(mandates.get(1), 2_000));
        Club.File file = club.upload();
        LocalDate day = file.orders().get(0).day();
        club.reject(file, Map.of(file.orders().get(1), "MS03"));
        club.bank().book(club.sum(file.orders().subList(0, 1), true));
        eventually().until(() -> statuses(bills).equals(List.of("settled", "failed")));
        assertThat(get(merchant, "/v1/mandates").getList("data.last_used_on")).containsExactly(null, null);

        clock.advance(Duration.ofDays(10));

        JsonPath listed = get(merchant, "/v1/mandates");
        assertThat(listed.getList("data.last_used_on")).containsExactly(null, day.toString());
        assertThat(listed.getList("data.expires_on"))
                .containsOnly(day.plusMonths(36).toString());
    }

    @Test
    void aPreviewKnowsABatchsSumAndTakesItsCopyForSuspense() {
        bill(mandate("core"), 1_000);
        Club.File file = club.upload();
        BankEntry sum = club.sum(file.orders(), true);

        Effects foreseen = effects.of(new FeedChanges(
                        club.bank().account().id(),
                        2,
                        2,
                        List.of(new NumberedEntry(1, sum, null), new NumberedEntry(2, sum, null))))
                .await()
                .indefinitely();

        assertThat(foreseen.debitSums()).isEqualTo(new Effects.Tally(1, 1_000, List.of(file.batch())));
        assertThat(foreseen.suspense().count()).isEqualTo(1);
    }

    /** No event tells of it, so it counts once the copy of the terms has aged. */
    private void setStatus(String status) {
        identity.change(merchant.id(), "/account", "status", "'" + status + "'");
        clock.advance(Duration.ofMinutes(1));
    }

    private void allowOnOperatorsAccount(boolean allowed) {
        expect(
                200,
                merchant.request(AccountStatus.ACTIVE, OPERATOR)
                        .body("{\"on_operator_account\":" + allowed + "}")
                        .patch("/v1/debit-settings"));
    }

    private String mandate(String scheme) {
        String customer =
                post(merchant, "/v1/customers", "{'name':'A member'}", 201).getString("id");
        return post(
                        merchant,
                        "/v1/mandates",
                        "{'customer_id':'%s','scheme':'%s','iban':'%s','signed_on':'%s','notice_days':3}"
                                .formatted(
                                        customer,
                                        scheme,
                                        Club.iban(),
                                        club.today().minusMonths(1)),
                        201)
                .getString("id");
    }

    private JsonPath bill(String mandate, long amount) {
        return post(
                merchant,
                "/v1/payments",
                "{'amount':" + amount + ",'currency':'EUR','mandate_id':'" + mandate + "'}",
                201);
    }

    private List<String> statuses(List<JsonPath> bills) {
        return bills.stream().map(bill -> now(bill).getString("status")).toList();
    }

    private long ownFunds() {
        return get(merchant, "/v1/balances").getLong("data[0].own_funds");
    }
}
