package dev.girolane.acceptance.schedules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.release.Api;
import dev.girolane.acceptance.release.Installation;
import dev.girolane.acceptance.release.MovedClock;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A club's year of direct debits, through the API of a whole platform whose clock is moved on. */
class ClubYearDrill {
    private static final int MEMBERS = Integer.getInteger("girolane.members", 2_000);
    private static final int MONTHS = Integer.getInteger("girolane.months", 12);
    private static final long FEE = 1_250;
    private static final long CHARGE = 300;
    private static final Path DATA = Launcher.HOME.resolve("deploy/acceptance/target/club");
    private static final Path CLOCK = DATA.resolveSibling("club-time");

    private Installation installation;
    private Api club;
    private String iban;
    private String account;
    private LocalDate today;
    private LocalDate unread;

    @BeforeEach
    void launch() throws IOException {
        Installation unmoved = new Installation(Launcher.HOME, DATA, Ports.unused(), Map.of());
        unmoved.run("down");
        Folders.delete(DATA);
        Files.createDirectories(DATA);
        MovedClock.set(CLOCK, Instant.now());
        installation = new Installation(Launcher.HOME, DATA, unmoved.port(), MovedClock.keptIn(CLOCK));
        installation.up();
        today = LocalDate.now(ZoneOffset.UTC);
        unread = today;

        Api operator = installation.liveOperator();
        String id = Api.id(operator.post("/v1/accounts", "{'type':'merchant','name':'Rowing Club'}"));
        operator.call("PATCH", "/v1/accounts/" + id, "{'rate_limit':100000}");
        club = operator.withKey(operator.post("/v1/accounts/" + id + "/api-keys", "{'mode':'sandbox'}")
                .get("secret")
                .asText());
        iban = bankAccount(0);
        account = Api.id(club.post(
                "/v1/collection-accounts",
                "{'iban':'%s','currency':'EUR','holder':'Rowing Club','feed':'files'}",
                iban));
    }

    @AfterEach
    void stop() {
        installation.run("down");
    }

    @Test
    void eachCycleIsDebitedOnceAfterItsNoticeAndTheBooksEqualTheBank() throws IOException {
        LocalDate first = today.plusMonths(2).withDayOfMonth(1);
        // The first three bank at the sandbox bank. One has money for two months, and one closes the account in the
        // third.
        List<String> known = List.of(bankAccount(MONTHS * FEE), bankAccount(2 * FEE), bankAccount(MONTHS * FEE));
        importMembers(first, n -> n < known.size() ? known.get(n) : elsewhere(n));
        String newAccount = bankAccount(MONTHS * FEE);
        List<String> refunded = new ArrayList<>();

        for (int month = 0; month < MONTHS; month++) {
            LocalDate due = first.plusMonths(month);
            moveTo(due.minusDays(15));
            club.awaitListed(
                    "/v1/debit-batches/waiting", day -> day.get("count").asInt() >= MEMBERS);
            if (month >= 2) {
                refunded.add(refundOf(10 + month, due.minusMonths(2)));
            }
            if (month == 2) {
                club.post("/v1/sandbox/bank-accounts/" + known.get(2) + "/debit-refusal", "{'reason_code':'AC04'}");
            }
            club.call("PATCH", "/v1/mandates/" + mandateOf(30 + month), "{'iban':'%s'}", elsewhere(MEMBERS + month));

            moveTo(due.minusDays(6));
            String batch = Api.id(club.post("/v1/debit-batches", "{'collection_account_id':'%s'}", account));
            assertThat(club.send("GET", "/v1/debit-batches/" + batch + "/file", "")
                            .body())
                    .contains("SMNDA");
            club.post(
                    "/v1/sandbox/debit-batches/" + batch + "/submit",
                    "{'booking':'%s'}",
                    month % 2 == 0 ? "sum" : "details");
            if (month == 2) {
                club.call("PATCH", "/v1/mandates/" + mandateOf(2), "{'iban':'%s'}", newAccount);
            }

            long before = atBank(iban);
            moveTo(due.plusDays(6));
            Api.eventually("the bank has collected").until(() -> atBank(iban) > before + MEMBERS * FEE / 2);
            moveTo(due.plusDays(7));
            importStatement();
            club.await("/v1/debit-batches/" + batch, "status", "completed");
            club.await("/v1/balances", "data/0/own_funds", atBank(iban));
            System.out.println("The books equal the bank on " + today + ": " + atBank(iban));
        }

        List<JsonNode> bills = all("/v1/payments?limit=200");
        assertThat(bills).hasSize(MEMBERS * MONTHS).allSatisfy(ClubYearDrill::isDebitedOnceAfterItsNotice);
        assertThat(bills.stream()
                        .flatMap(bill -> bill.get("debits").valueStream())
                        .map(debit -> debit.get("status").asText() + " "
                                + debit.path("reason_code").asText(""))
                        .distinct())
                .contains("returned AM04", "rejected AC04", "returned MD06");
        long settled = bills.stream()
                .filter(bill -> bill.get("status").asText().equals("settled"))
                .count();
        assertThat(atBank(iban)).isEqualTo(settled * FEE - refunded.size() * CHARGE);
        assertThat(settled)
                .as("all but the refunds, the closed account's one and those that found no money")
                .isEqualTo((long) MEMBERS * MONTHS - refunded.size() - 1 - (MONTHS - 2));
        assertThat(List.of(atBank(known.get(0)), atBank(known.get(1)), atBank(newAccount)))
                .containsExactly(0L, 0L, 3 * FEE);
        assertThat(club.get("/v1/unmatched-entries").get("data")).isEmpty();
        assertThat(club.get("/v1/reconciliation").at("/data/0/difference").asText())
                .isEqualTo("0");
    }

    private static void isDebitedOnceAfterItsNotice(JsonNode bill) {
        LocalDate noticeRun = LocalDate.ofInstant(
                        Instant.parse(bill.get("created_at").asText()), ZoneOffset.UTC)
                .plusDays(14);
        assertThat(bill.get("debits"))
                .isNotEmpty()
                .allMatch(debit ->
                        !LocalDate.parse(debit.get("collection_date").asText()).isBefore(noticeRun));
        assertThat(bill.get("debits")
                        .valueStream()
                        .filter(debit -> debit.get("status").asText().equals("collected")))
                .hasSize(bill.get("status").asText().equals("settled") ? 1 : 0);
    }

    private void importMembers(LocalDate first, IntFunction<String> ibans) {
        upload(
                "/v1/schedule-imports?currency=EUR&interval=monthly",
                "Mitgliedsnummer;Name;E-Mail;IBAN;Mandatsreferenz;Mandatsdatum;Beitrag;Beginn",
                n -> "%d;Member %d;member%d@club.example;%s;MANDAT-%d;%s;12,50;%s"
                        .formatted(n, n, n, ibans.apply(n), n, today.minusYears(1), first));
    }

    private void upload(String path, String headings, IntFunction<String> row) {
        upload(
                path,
                IntStream.range(0, MEMBERS).mapToObj(row).collect(Collectors.joining("\n", headings + "\n", "\n")));
    }

    private void upload(String path, String file) {
        Reply reply = club.with("Content-Type", "application/octet-stream").sendUntilServed("POST", path, file);
        assertThat(reply.status()).as(reply.body()).isBetween(200, 299);
    }

    /** Has a member ask for the debit of that date back, which is then in its seventh week. */
    private String refundOf(int member, LocalDate due) {
        JsonNode bill = club.awaitListed(
                "/v1/payments?mandate_id=" + mandateOf(member),
                one -> one.get("due_date")
                        .asText()
                        .startsWith(YearMonth.from(due).toString()));
        club.post("/v1/sandbox/payments/" + Api.id(bill) + "/debit", "{'outcome':'refund','charge':%d}", CHARGE);
        return Api.id(bill);
    }

    private void importStatement() {
        upload(
                "/v1/statements",
                club.sendUntilServed(
                                "GET",
                                "/v1/sandbox/bank-accounts/" + iban + "/statement?from=" + unread + "&to="
                                        + today.minusDays(1),
                                "")
                        .body());
        unread = today;
    }

    /** Returns once the services have noticed, which each does by itself. */
    private void moveTo(LocalDate day) throws IOException {
        today = day;
        Instant noon = day.atTime(12, 0).toInstant(ZoneOffset.UTC);
        MovedClock.set(CLOCK, noon);
        Api.eventually("it is " + day)
                .ignoreExceptionsInstanceOf(AssertionError.class)
                .until(() -> Instant.parse(club.post("/v1/customers", "{'name':'A visitor'}")
                                .get("created_at")
                                .asText())
                        .isAfter(noon.plusSeconds(2)));
    }

    private List<JsonNode> all(String path) {
        List<JsonNode> items = new ArrayList<>();
        for (JsonNode page = club.get(path);
                ;
                page = club.get(path + "&after=" + Api.id(items.get(items.size() - 1)))) {
            page.get("data").forEach(items::add);
            if (!page.get("has_more").asBoolean()) {
                return items;
            }
        }
    }

    private String mandateOf(int member) {
        return Api.id(club.get("/v1/mandates?reference=MANDAT-" + member).at("/data/0"));
    }

    private String bankAccount(long balance) {
        return club.post("/v1/sandbox/bank-accounts", "{'holder':'Rower','currency':'EUR','balance':%d}", balance)
                .get("iban")
                .asText();
    }

    private long atBank(String number) {
        return club.get("/v1/sandbox/bank-accounts/" + number).get("balance").asLong();
    }

    private static String elsewhere(int member) {
        return Iban.of(new Country("DE"), "37040044%010d".formatted(member)).value();
    }
}
