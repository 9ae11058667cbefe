package dev.girolane.collections.payin.payment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.testkit.Tenant;
import dev.girolane.web.idempotency.Idempotency;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Accepting a part payment, and the operator's journal entries. */
@QuarkusTest
class CorrectionsIT extends MoneyServiceTest {
    private static final String ENTRIES = "/v1/journal-entries";
    private static final String ALL = "{'currency':'NOK'}";

    @Inject
    Database database;

    @Test
    void anAcceptedPaymentCountsForWhatCameUntilItIsReversed() {
        JsonPath payment = paid(1_000, 600);

        post(merchant, accept(payment) + "?amount_written_off=399", "", 409);
        post(merchant, accept(payment) + "?amount_written_off=-1", "", 422);
        post(merchant, accept(payment), "{\"amount_written_off\":399}", 409);
        post(merchant, accept(payment), "{\"amount\":400}", 422);
        JsonPath accepted = post(merchant, accept(payment) + "?amount_written_off=400", "", 200);

        assertThat(accepted.getMap(""))
                .containsEntry("status", "settled")
                .containsEntry("amount", 1_000)
                .containsEntry("amount_written_off", 400)
                .containsEntry("net", 600)
                .isEqualTo(now(payment).getMap(""))
                .isEqualTo(post(merchant, accept(payment), "", 200).getMap(""));
        assertThat(settledInAll()).isEqualTo(600);
        assertThat(holding(merchant, own)).isEqualTo(600);
        post(merchant, "/v1/refunds", "{'payment_id':'" + payment.getString("id") + "','amount':601}", 422);

        own.book(-600, reference(payment));
        assertThat(now(payment).getString("status")).isEqualTo("reversed");
        assertThat(settledInAll()).isZero();
    }

    @Test
    void undoingTheAssignmentUndoesTheWriteOff() {
        JsonPath payment = ask(1_000, "");
        own.book(600, "no reference");
        String entry = openEntry();
        post(OPERATOR, entry + "/assign", "{'payment_id':'" + payment.getString("id") + "'}", 200);
        post(merchant, accept(payment), "", 200);

        post(OPERATOR, entry + "/unassign", "", 200);
        assertThat(now(payment).getMap("")).containsEntry("status", "pending").containsEntry("amount_written_off", 0);

        own.book(1_000, reference(payment));
        assertThat(settledInAll()).isEqualTo(1_000);
    }

    @Test
    void aResellerCannotAcceptForItsMerchantNorHaveTheMerchantsAnswer() {
        JsonPath payment = paid(1_000, 600);

        expect(403, merchant.request(AccountStatus.ACTIVE, reseller).post(accept(payment)));
        post(reseller, accept(payment), "", 404);
        assertThat(now(payment).getString("status")).isEqualTo("partially_paid");

        expect(200, merchant.request().header("Idempotency-Key", "once").post(accept(payment)));
        expect(
                403,
                merchant.request(AccountStatus.ACTIVE, reseller)
                        .header("Idempotency-Key", "once")
                        .post(accept(payment)));
    }

    @Test
    void aJournalEntryIsPostedOnceAndLeavesATrace() {
        payIn(300);
        String body = entry(funds(own, 300), balance(merchant, -300));
        JsonPath made = expect(201, withKey(body));

        assertThat(withKey(body).header(Idempotency.REPLAYED)).isEqualTo("true");
        assertThat(available(merchant)).isEqualTo(300);
        assertThat(made.getString("reason")).isEqualTo("Goodwill");
        assertThat(made.getString("author.credential")).isEqualTo("key_test");
        String path = ENTRIES + "/" + made.getString("id");
        assertThat(get(OPERATOR, path).getMap("")).isEqualTo(made.getMap(""));
        expect(404, Tenant.operator().request().get(path));

        String later = post(OPERATOR, ENTRIES, entry(balance(merchant, 1), funds(own, -1)), 201)
                .getString("id");
        assertThat(get(OPERATOR, ENTRIES + "?limit=1&after=" + later).getList("data.id"))
                .containsExactly(made.getString("id"));
        assertThat(get(merchant, "/v1/ledger-entries").getList("data.transaction_id"))
                .hasSize(2)
                .endsWith(made.getString("transaction_id"));
    }

    @Test
    void theOperatorGivesNoMoreThanItHasUnlessItSaysSo() {
        payIn(299);
        String giving = entry(funds(own, 300), balance(merchant, -300));

        assertThat(post(OPERATOR, ENTRIES, giving, 409).getString("detail")).contains("operator_funds", "2.99");
        post(OPERATOR, ENTRIES, giving.replace("'reason'", "'allow_negative_balance':true,'reason'"), 201);
    }

    @Test
    void whatIsGivenIsPaidOutFromWhereItLiesAndWhatIsTakenIsNot() {
        paid(1_000, 1_000);
        payIn(100);
        OwnAccount other = own.another();
        other.book(50_000, "belongs to somebody else");
        post(OPERATOR, ENTRIES, entry(balance(merchant, 400), balance(reseller, -250), funds(other, -150)), 201);
        post(OPERATOR, ENTRIES, entry(funds(own, 100), balance(merchant, -100)), 201);

        assertThat(List.of(holding(merchant, own), holding(merchant, other), holding(reseller, own)))
                .containsExactly(700L, 0L, 250L);
        post(merchant, "/v1/payouts", "{'currency':'NOK','amount':701}", 422);
        JsonPath items = get(
                merchant,
                "/v1/payouts/" + post(merchant, "/v1/payouts", ALL, 201).getString("id") + "/items");
        assertThat(items.getList("data.net")).containsExactly(100, -400, 1_000);
        assertThat(items.getInt("carried")).isZero();
        assertThat(holding(merchant, own)).isZero();
        assertThat(post(reseller, "/v1/payouts", ALL, 201).getInt("amount")).isEqualTo(250);

        LocalDate today = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
        assertThat(get(merchant, "/v1/reports/settlement?currency=NOK&from=" + today.minusDays(1) + "&to=" + today)
                        .getMap(""))
                .containsEntry("gross", 1_000)
                .containsEntry("adjustments", -300)
                .containsEntry("payouts", 700)
                .containsEntry("closing_balance", 0);
    }

    @Test
    void aPayoutWaitsWhileAJournalEntryHasPutItsAccountInDebt() {
        paid(1_000, 1_000);
        JsonPath payout = awaitWaiting(post(merchant, "/v1/payouts", ALL, 201), "signature");
        String taking = entry(balance(merchant, 200), fees(-200));

        assertThat(post(OPERATOR, ENTRIES, taking, 409).getString("code")).isEqualTo("insufficient_funds");
        post(OPERATOR, ENTRIES, taking.replace("'reason'", "'allow_negative_balance':true,'reason'"), 201);
        awaitWaiting(payout, "funds");

        post(OPERATOR, ENTRIES, entry(fees(200), balance(merchant, -200)), 201);
        awaitWaiting(payout, "signature");
    }

    @Test
    void entriesAtTheSameTimeTakeNoMoreThanIsThere() {
        paid(1_000, 1_000);
        String taking = entry(balance(merchant, 400), fees(-400)).replace('\'', '"');

        assertThat(IntStream.range(0, 6)
                        .parallel()
                        .mapToObj(any ->
                                OPERATOR.request().body(taking).post(ENTRIES).statusCode()))
                .containsExactlyInAnyOrder(201, 201, 409, 409, 409, 409);
        assertThat(available(merchant)).isEqualTo(200);
    }

    @Test
    void aWrongEntryOrCallerChangesNothing() {
        String sound = entry(funds(own, 300), balance(merchant, -300));
        List<Object> before = get(OPERATOR, ENTRIES).getList("data.id");

        for (Tenant caller : List.of(merchant, reseller, OPERATOR.withScopes("*.read", "unmatched_entries.write"))) {
            post(caller, ENTRIES, sound, 403);
        }
        expect(403, merchant.request().get(ENTRIES));
        post(Tenant.operator(), ENTRIES, sound, 422);
        for (String wrong : List.of(
                sound.replace("-300}", "-299}"),
                sound.replace("300}", "100000000000}"),
                sound.replace("300}", "9223372036854775807}"),
                sound.replace("Goodwill", " "),
                sound.replace("Goodwill", "x".repeat(1_001)),
                sound.replace("NOK", "ISK"),
                sound.replace("operator_funds", "bank"),
                sound.replace("operator_funds", "suspense"),
                sound.replace(own.account().id().value(), "coll_none"),
                entry(fees(1), "null"),
                entry())) {
            post(OPERATOR, ENTRIES, wrong, 422);
        }

        assertThat(get(OPERATOR, ENTRIES).getList("data.id")).isEqualTo(before);
        assertThat(get(merchant, "/v1/ledger-entries").getList("data")).isEmpty();
    }

    private static String accept(JsonPath payment) {
        return "/v1/payments/" + payment.getString("id") + "/accept";
    }

    private void payIn(long amount) {
        own.book(amount, "the operator's own money");
        post(OPERATOR, openEntry() + "/assign", "{'ledger_account':'operator_funds'}", 200);
    }

    private long settledInAll() {
        return get(merchant, "/v1/reports/summary").getLong("data[0].all_time.amount");
    }

    private long holding(Tenant owner, OwnAccount place) {
        return database.one(
                        Statement.of(
                                "SELECT coalesce(sum(amount), 0)::bigint AS sum FROM holding_sum WHERE owner = ? AND collection_account_id = ?",
                                owner.id(),
                                place.account().id()),
                        row -> row.number("sum"))
                .await()
                .indefinitely();
    }

    private Response withKey(String body) {
        return OPERATOR.request()
                .header("Idempotency-Key", merchant.id().value())
                .body(body.replace('\'', '"'))
                .post(ENTRIES);
    }

    private static String entry(String... lines) {
        return "{'currency':'NOK','reason':'Goodwill','lines':[" + String.join(",", lines) + "]}";
    }

    private static String balance(Tenant owner, long amount) {
        return "{'ledger_account':'available','account_id':'" + owner.id() + "','amount':" + amount + "}";
    }

    private static String funds(OwnAccount owner, long amount) {
        return "{'ledger_account':'operator_funds','collection_account_id':'"
                + owner.account().id() + "','amount':" + amount + "}";
    }

    private static String fees(long amount) {
        return "{'ledger_account':'fees','amount':" + amount + "}";
    }
}
