package dev.girolane.collections.payin.payment;

import static dev.girolane.collections.payin.payment.OwnAccount.OPERATOR;
import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.outbound.payout.PayoutItems;
import dev.girolane.collections.report.CheckTotals;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.id.LedgerTransactionId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.web.paging.Paging;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The sums that are read from checkpoints equal those of the entries themselves, at any moment. */
@QuarkusTest
class CheckpointsIT extends MoneyServiceTest {
    @Inject
    Database database;

    @Inject
    CheckTotals checker;

    @Inject
    OutboundRepository outbounds;

    @Inject
    PayoutItems items;

    @Test
    void balancesAndReportsEqualTheEntriesAtEveryMomentBeforeAndAfterTheyAreFolded() {
        Random random = new Random(20270101);
        List<Instant> times = Stream.generate(
                        () -> Instant.parse("2025-11-30T22:00:00Z").plusSeconds(random.nextInt(3 * 86_400)))
                .limit(30)
                .toList();
        times.forEach(time -> postAt(time, 1 + random.nextInt(1_000)));

        assertSumsAt(times);
        eventually().until(() -> number("SELECT count(*) FROM ledger_change") == 0);
        assertSumsAt(times);
    }

    @Test
    void aTotalThatDiffersFromTheEntriesIsPutRight() {
        Instant time = Instant.parse("2025-10-05T10:20:00Z");
        postAt(time, 700);
        eventually()
                .until(() -> number("SELECT (SELECT count(*) FROM ledger_change) + count(*) FROM balance_change") == 0);
        run(Statement.of("UPDATE ledger_total SET credits = credits + 1 WHERE owner = ?", merchant.id()));
        run(Statement.of("UPDATE balance_total SET amount = -900 WHERE owner = ?", merchant.id()));
        assertThat(available(merchant)).isEqualTo(900);

        run(Statement.of("UPDATE ledger_check SET next_day = 'epoch', due_at = 'epoch'"));
        eventually()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> !checker.step().await().indefinitely());

        assertThat(available(merchant)).isEqualTo(700);
        assertSumsAt(List.of(time.plusSeconds(3_600), time.plusSeconds(86_400), time.plus(Duration.ofDays(40))));
    }

    @Test
    void theOperatorsPagesAndFileListEachEntryOnceNewestFirst() {
        IntStream.range(0, 3)
                .forEach(day -> postAt(Instant.parse("2024-03-01T10:00:00Z").plus(Duration.ofDays(day)), 1 + day));
        String march = "/v1/ledger-entries?from=2024-03-01&to=2024-04-01";

        JsonPath first = get(OPERATOR, march + "&limit=3");
        JsonPath second = get(OPERATOR, march + "&limit=3&after=" + first.getString("data[2].id"));
        assertThat(first.getList("data.amount")).containsExactly(-3, 3, -2);
        assertThat(second.getList("data.amount")).containsExactly(2, -1, 1);
        assertThat(second.getBoolean("has_more")).isFalse();
        assertThat(OPERATOR.request()
                        .accept("text/csv")
                        .get(march)
                        .asString()
                        .lines()
                        .map(line -> line.split(",")[6]))
                .containsExactly("amount", "-3", "3", "-2", "2", "-1", "1");
    }

    @Test
    void payoutsThatRaceWithSettlementsListJustWhatTheyPay() {
        paid(1_000, 1_000);
        CompletableFuture<Void> settling =
                CompletableFuture.runAsync(() -> IntStream.range(0, 15).forEach(any -> paid(1_000, 1_000)));
        List<String> payouts = new ArrayList<>();
        while (!settling.isDone()) {
            Optional.ofNullable(merchant.request()
                            .body("{\"currency\":\"NOK\"}")
                            .post("/v1/payouts")
                            .<String>path("id"))
                    .ifPresent(payouts::add);
        }
        settling.join();

        assertThat(payouts)
                .isNotEmpty()
                .allSatisfy(payout -> assertThat(get(merchant, "/v1/payouts/" + payout + "/items")
                                .getLong("carried"))
                        .isZero());
    }

    @Test
    void aPageOfAPayoutsItemsReadsNoMoreOfALongHistoryThanOfAShortOne() {
        paid(1_000, 1_000);
        postEveryQuarterOfAnHour("2023-01-01", 100);
        OutboundId payout = new OutboundId(post(merchant, "/v1/payouts", "{'currency':'NOK','amount':1}", 201)
                .getString("id"));
        long ofShort = blocksReadForItemsOf(payout);

        postEveryQuarterOfAnHour("2023-02-01", 8_000);

        assertThat(blocksReadForItemsOf(payout)).isLessThan(ofShort + 100);
    }

    /** Of the ledger's entries and totals, with their indexes. Postgres counts them for each session. */
    private long blocksReadForItemsOf(OutboundId id) {
        eventually().until(() -> number("SELECT count(*) FROM ledger_change") == 0);
        run(Statement.of("ANALYZE ledger_entry, ledger_total"));
        Statement blocks = Statement.of("""
                SELECT sum(pg_stat_get_xact_blocks_fetched(oid))::bigint AS blocks FROM pg_class
                WHERE starts_with(relname, 'ledger_entry') OR starts_with(relname, 'ledger_total')""");
        return database.transaction(transaction -> transaction
                        .one(blocks, row -> row.number("blocks"))
                        .call(() -> outbounds
                                .get(transaction, id)
                                .chain(payout -> items.of(transaction, payout, new Paging())))
                        .chain(before -> transaction.one(blocks, row -> row.number("blocks") - before)))
                .await()
                .indefinitely();
    }

    /** Each posting so has a total of its own. */
    private void postEveryQuarterOfAnHour(String firstDay, int postings) {
        run(Statement.of("""
                WITH made AS (
                    INSERT INTO ledger_transaction (id, mode, currency, kind, posted_at, allocated)
                    SELECT 'ltx_0' || left(md5(random()::text), 30), 'live', 'NOK', 'top_up', ?::text::timestamptz + n * interval '15 minutes', true
                    FROM generate_series(1, ?::integer) n RETURNING id, posted_at)
                INSERT INTO ledger_entry (transaction_id, line, mode, currency, account, owner, amount, posted_at)
                SELECT id, line, 'live', 'NOK', account, owner, amount, posted_at
                FROM made, (VALUES (1, 'operator_funds', ?, 1), (2, 'available', ?, -1)) side (line, account, owner, amount)""", firstDay, postings, own.account().id(), merchant.id()));
    }

    private void assertSumsAt(List<Instant> times) {
        for (Instant time : times) {
            assertThat(get(merchant, "/v1/balances?as_of=" + time).getLong("data[0].available"))
                    .isEqualTo(gainedBefore(time.plusNanos(1_000)));
            assertThat(get(OPERATOR, "/v1/reports/trial-balance?as_of=" + time)
                            .getLong("data.find { it.currency == 'NOK' && it.ledger_account == 'available' }.credits"))
                    .isEqualTo(number(
                            "SELECT -sum(least(amount, 0))::bigint FROM ledger_entry WHERE mode = 'live' AND currency = 'NOK' AND account = 'available' AND posted_at <= ?",
                            time));
        }
        for (String zone : List.of("UTC", "Asia/Kathmandu", "-01:07")) {
            LocalDate day = LocalDate.of(2025, 12, 2);
            JsonPath report = get(
                    merchant, "/v1/reports/settlement?currency=NOK&from=" + day + "&to=" + day + "&time_zone=" + zone);
            assertThat(List.of(report.getLong("opening_balance"), report.getLong("closing_balance")))
                    .containsExactly(
                            gainedBefore(day.atStartOfDay(ZoneId.of(zone)).toInstant()),
                            gainedBefore(day.plusDays(1)
                                    .atStartOfDay(ZoneId.of(zone))
                                    .toInstant()));
        }
    }

    private long gainedBefore(Instant time) {
        return number(
                "SELECT coalesce(-sum(amount), 0)::bigint FROM ledger_entry WHERE owner = ? AND posted_at < ?",
                merchant.id(),
                time);
    }

    /** The clock cannot go back, so the past is written straight into the ledger. */
    private void postAt(Instant time, long amount) {
        LedgerTransactionId id = LedgerTransactionId.next(time);
        run(Statement.of(
                "INSERT INTO ledger_transaction (id, mode, currency, kind, posted_at, allocated) VALUES (?, 'live', 'NOK', 'top_up', ?, true)",
                id,
                time));
        run(Statement.of("""
        INSERT INTO ledger_entry (transaction_id, line, mode, currency, account, owner, amount, posted_at)
        SELECT ?, line, 'live', 'NOK', account, owner, sign * ?::bigint, ?
        FROM (VALUES (1, 'operator_funds', ?, 1), (2, 'available', ?, -1)) side (line, account, owner, sign)""", id, amount, time, own.account().id(), merchant.id()));
    }

    private void run(Statement statement) {
        database.execute(statement).await().indefinitely();
    }

    private long number(String select, Object... parameters) {
        return database.one(Statement.of("SELECT (" + select + ") AS number", parameters), row -> row.number("number"))
                .await()
                .indefinitely();
    }
}
