package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.PaymentRequestBuilder;
import dev.girolane.money.BankingCalendar;
import dev.girolane.money.Money;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A club's year on a moved clock. Its cycles are asked for as the scheduler asks for them, and its bank acts only on the files. */
@QuarkusTest
class DebitYearDrill extends MoneyServiceTest {
    private static final int MEMBERS = 2_000;
    private static final int NOTICE_DAYS = 14;
    private static final long CHARGE = 300;

    @Inject
    Database database;

    private final Random random = new Random(20270104);
    private final Map<String, LocalDate> announcedOn = new HashMap<>();
    private final Map<String, Integer> kept = new HashMap<>();
    private final Map<LocalDate, List<BankEntry>> statements = new TreeMap<>();
    private final Map<String, Integer> seen = new TreeMap<>();
    private final Map<String, String> lastPaidFrom = new HashMap<>();
    private Club club;
    private long balance;

    @Test
    void eachCycleIsDebitedOnceAfterItsNoticeAndTheBooksEqualTheBank() {
        club = Club.of(merchant, accounts, poster, clock);
        List<String> members = importMembers();
        LocalDate first = club.today().plusMonths(2).withDayOfMonth(1);
        for (LocalDate day = club.today(); day.isBefore(first.plusMonths(14)); day = day.plusDays(1)) {
            LocalDate due = day.plusDays(NOTICE_DAYS + 1);
            if (due.getDayOfMonth() == 1 && !due.isBefore(first) && due.isBefore(first.plusYears(1))) {
                changeSomeAccounts();
                bill(members, due);
            }
            if (day.getDayOfWeek() == DayOfWeek.MONDAY && hasDebitsWithin(day.plusDays(14))) {
                collect(club.upload());
            }
            read(statements.remove(day));
            clock.advance(Duration.ofDays(1));
        }

        System.out.println("The bank saw " + seen);
        assertThat(seen)
                .containsKeys(
                        "rejected AM04",
                        "rejected AC04",
                        "returned AM04",
                        "refunded in the seventh week",
                        "new account",
                        "second try");
        assertThat(count("SELECT count(*) FROM payment WHERE collection_account_id = ?"))
                .isEqualTo(12L * MEMBERS);
        assertThat(kept.values()).allMatch(times -> times == 0 || times == 1);
        assertThat(count("SELECT count(*) FROM payment WHERE collection_account_id = ? AND status = 'settled'"))
                .isEqualTo(kept.values().stream().filter(times -> times == 1).count());
        assertThat(
                        count(
                                "SELECT count(*) FROM debit WHERE collection_account_id = ? AND status IN ('scheduled', 'submitted')"))
                .isZero();
        assertThat(get(merchant, "/v1/unmatched-entries").getList("data")).isEmpty();
        assertThat(count("SELECT sum(amount)::bigint AS count FROM ledger_entry WHERE owner = ? AND account = 'bank'"))
                .isEqualTo(balance);
        assertThat(get(merchant, "/v1/balances").getLong("data[0].own_funds")).isEqualTo(balance);
    }

    private List<String> importMembers() {
        String rows = IntStream.range(0, MEMBERS)
                .mapToObj(n -> "M-%d;Member %d;member%d@club.example;%s;MANDAT-%d;%s\n"
                        .formatted(n, n, n, Club.iban(), n, club.today().minusYears(1)))
                .collect(Collectors.joining("", "Mitgliedsnummer;Name;E-Mail;IBAN;Mandatsreferenz;Mandatsdatum\n", ""));
        assertThat(expect(201, merchant.request().body(rows).post("/v1/customer-imports"))
                        .getInt("mandates_created"))
                .isEqualTo(MEMBERS);
        return list("SELECT customer_id AS id FROM mandate WHERE collection_account_id = ? ORDER BY reference");
    }

    /** Those whose account was closed give a new one, and so do a few others. */
    private void changeSomeAccounts() {
        list("SELECT id FROM mandate WHERE collection_account_id = ? AND status = 'blocked' ORDER BY reference")
                .forEach(this::changeAccount);
        list("SELECT id FROM mandate WHERE collection_account_id = ? ORDER BY reference").stream()
                .filter(id -> random.nextInt(200) == 0)
                .forEach(this::changeAccount);
    }

    private void changeAccount(String mandate) {
        expect(
                200,
                merchant.request().body("{\"iban\":\"" + Club.iban() + "\"}").patch("/v1/mandates/" + mandate));
    }

    private void bill(List<String> members, LocalDate due) {
        for (int from = 0; from < members.size(); from += 100) {
            Billing.PaymentRequests some = new Billing.PaymentRequests(members.subList(from, from + 100).stream()
                    .map(member -> cycle(member, due))
                    .toList());
            List<String> references = expect(
                            200,
                            Tenant.service("billing").body(Json.write(some)).post("/internal/billing/payments"))
                    .getList("payments.reference");
            references.forEach(reference -> announcedOn.put(reference, club.today()));
        }
    }

    private Billing.PaymentRequest cycle(String member, LocalDate due) {
        return PaymentRequestBuilder.paymentRequest()
                .id(PaymentId.next(clock.instant()))
                .account(merchant.id())
                .mode(Mode.LIVE)
                .merchantName("The Club")
                .amount(new Money(1_250, club.bank().account().currency()))
                .items(List.of())
                .metadata(Map.of())
                .expiresAt(clock.instant().plus(Duration.ofDays(45)))
                .customerId(new CustomerId(member))
                .customersMandate(true)
                .cycle(new Billing.CycleTerms(due, 0))
                .build();
    }

    private boolean hasDebitsWithin(LocalDate last) {
        return get(merchant, Club.BATCHES + "/waiting").<String>getList("data.collection_date").stream()
                .anyMatch(day -> !LocalDate.parse(day).isAfter(last));
    }

    private void collect(Club.File file) {
        Map<Club.Order, String> rejects = new LinkedHashMap<>();
        for (Club.Order order : file.orders()) {
            check(order);
            int luck = random.nextInt(300);
            if (luck < 4) {
                rejects.put(order, luck == 0 ? "AC04" : "AM04");
                note("rejected " + rejects.get(order));
                announcedOn.put(billOf(order), club.today());
            } else {
                debit(order, luck);
            }
        }
        if (!rejects.isEmpty()) {
            club.reject(file, rejects);
        }
        file.orders().stream()
                .filter(order -> !rejects.containsKey(order))
                .collect(Collectors.groupingBy(Club.Order::block, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(block -> book(club.sum(block, random.nextBoolean())));
    }

    private void check(Club.Order order) {
        assertThat(order.day())
                .isAfterOrEqualTo(announcedOn.get(billOf(order)).plusDays(NOTICE_DAYS))
                .isAfter(club.today());
        assertThat(BankingCalendar.TARGET.isBankingDay(order.day())).isTrue();
        if (!order.iban().equals(lastPaidFrom.getOrDefault(order.mandate(), order.iban()))) {
            assertThat(order.newAccount()).as("a changed account is marked").isTrue();
            note("new account");
        }
        note(order.endToEndId().endsWith("D01") ? "first try" : "second try");
    }

    private void debit(Club.Order order, int luck) {
        lastPaidFrom.put(order.mandate(), order.iban());
        boolean comesBack = luck < 11;
        kept.merge(billOf(order), comesBack ? 0 : 1, Integer::sum);
        if (comesBack) {
            boolean refund = luck == 4;
            LocalDate day = refund
                    ? order.day().plusWeeks(6).plusDays(3)
                    : BankingCalendar.TARGET.plusBankingDays(order.day(), 3);
            book(club.returned(order, day, refund ? "MD06" : "AM04", CHARGE, random.nextBoolean()));
            announcedOn.put(billOf(order), day);
            note(refund ? "refunded in the seventh week" : "returned AM04");
        }
    }

    private void book(BankEntry entry) {
        balance += entry.amount().minorUnits();
        statements
                .computeIfAbsent(entry.bookingDate(), none -> new ArrayList<>())
                .add(entry);
    }

    private void read(List<BankEntry> entries) {
        if (entries != null) {
            entries.forEach(club.bank()::book);
            eventually()
                    .atMost(Duration.ofMinutes(2))
                    .until(() ->
                            count("SELECT count(*) FROM job WHERE kind = 'share-debit-sums' AND subject = ?") == 0);
        }
    }

    private static String billOf(Club.Order order) {
        return order.endToEndId().substring(0, order.endToEndId().indexOf('-'));
    }

    private void note(String what) {
        seen.merge(what, 1, Integer::sum);
    }

    private long count(String sql) {
        return database.one(Statement.of(sql, club.bank().account().id()), row -> row.number("count"))
                .await()
                .indefinitely();
    }

    private List<String> list(String sql) {
        return database.list(Statement.of(sql, club.bank().account().id()), row -> row.text("id"))
                .await()
                .indefinitely();
    }
}
