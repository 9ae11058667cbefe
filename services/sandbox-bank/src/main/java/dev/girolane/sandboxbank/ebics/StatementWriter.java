package dev.girolane.sandboxbank.ebics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.Session;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.account.Entry;
import dev.girolane.sandboxbank.berlin.Reports;
import dev.girolane.sandboxbank.fault.Fault;
import dev.girolane.sandboxbank.fault.Faults;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Clock;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes an account's entries page by page, so that a statement may be of any size. */
@Singleton
final class StatementWriter {
    private static final int PAGE = 1_000;
    private static final int REPEATED = 3;

    /** In one statement, so that the balances fit the entries. */
    private static final String RANGE = """
            SELECT currency, found.*, (balance - (SELECT coalesce(sum(amount), 0) FROM entry WHERE iban = account.iban AND number > last))::bigint AS closing
            FROM account, LATERAL (
                SELECT coalesce(min(number) - 1, last_entry) AS before, coalesce(max(number), last_entry) AS last, min(booking_date) AS first_day,
                       coalesce(sum(amount), 0)::bigint AS sum
                FROM entry WHERE iban = account.iban AND number > ? AND booking_date BETWEEN ? AND ?) found
            WHERE iban = ?""";

    private final Database database;
    private final Accounts accounts;
    private final Faults faults;
    private final Clock clock;

    /** The entries after one number and up to another. */
    record Range(
            Iban iban, long before, long last, Money opening, Money closing, LocalDate firstDay, LocalDate lastDay) {}

    StatementWriter(Database database, Accounts accounts, Faults faults, Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.faults = faults;
        this.clock = clock;
    }

    /** An account's first statement comes even if it has no entries, so that its holder learns the balance. */
    List<Range> waiting(User user, OrderKind kind, Session.@Nullable Days days) {
        LocalDate today = LocalDate.now(clock);
        LocalDate lastDay = days == null || days.to().isAfter(today) ? today : days.to();
        Map<String, Long> delivered = database
                .list(
                        Statement.of(
                                "SELECT iban, delivered FROM ebics_position WHERE user_id = ? AND kind = ?",
                                user.userId(),
                                kind),
                        row -> Map.entry(row.text("iban"), row.number("delivered")))
                .await()
                .indefinitely()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        List<Range> ranges = new ArrayList<>();
        for (Account account :
                accounts.openedBy(database, user.tenant()).await().indefinitely()) {
            Long position = days == null ? delivered.get(account.iban().value()) : Long.valueOf(0);
            Range range = range(
                    account.iban(),
                    requireNonNullElse(position, 0L),
                    days == null ? LocalDate.EPOCH : days.from(),
                    lastDay);
            if (range.last() > range.before() || (position == null && kind != OrderKind.CAMT_054)) {
                boolean repeats = days == null
                        && faults.onAccount(database, Fault.Kind.REPEATED_ENTRIES, account.iban())
                                .await()
                                .indefinitely()
                                .isPresent();
                ranges.add(
                        repeats ? range(account.iban(), range.before() - REPEATED, LocalDate.EPOCH, lastDay) : range);
            }
        }
        return ranges;
    }

    void write(OrderKind kind, Range range, OutputStream out) throws IOException {
        if (kind == OrderKind.MT940) {
            writeMt940(range, out);
            return;
        }
        List<String> names = kind == OrderKind.CAMT_053
                ? List.of("053", "BkToCstmrStmt", "Stmt")
                : kind == OrderKind.CAMT_052
                        ? List.of("052", "BkToCstmrAcctRpt", "Rpt")
                        : List.of("054", "BkToCstmrDbtCdtNtfctn", "Ntfctn");
        String id = "SANDBOX-" + range.before() + "-" + range.last();
        String time = "<CreDtTm>" + clock.instant().truncatedTo(ChronoUnit.SECONDS) + "</CreDtTm>";
        out.write("""
                <?xml version="1.0" encoding="UTF-8"?>
                <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.%1$s.001.02"><%2$s><GrpHdr><MsgId>%4$s</MsgId>%5$s</GrpHdr>
                <%3$s><Id>%4$s</Id>%5$s<Acct><Id><IBAN>%6$s</IBAN></Id></Acct>
                """.formatted(names.get(0), names.get(1), names.get(2), id, time, range.iban())
                .getBytes(UTF_8));
        if (kind != OrderKind.CAMT_054) {
            out.write(Reports.balances(range.opening(), range.closing(), range.firstDay(), range.lastDay())
                    .getBytes(UTF_8));
        }
        for (long after = range.before(); after < range.last(); after += PAGE) {
            out.write(Reports.entries(page(range, after)).getBytes(UTF_8));
        }
        out.write(
                "</%s></%s></Document>\n".formatted(names.get(2), names.get(1)).getBytes(UTF_8));
    }

    Uni<Void> markDelivered(Sql sql, String userId, OpenTransaction.Delivery delivery) {
        return Steps.each(
                delivery.entries().entrySet(),
                account -> sql.execute(Statement.of(
                        "INSERT INTO ebics_position VALUES (?, ?, ?, ?) ON CONFLICT (user_id, kind, iban) DO UPDATE SET delivered = greatest(ebics_position.delivered, excluded.delivered)",
                        userId,
                        delivery.kinds().iterator().next(),
                        account.getKey(),
                        account.getValue())));
    }

    /** Each page is a message with balances of its own. */
    private void writeMt940(Range range, OutputStream out) throws IOException {
        Money balance = range.opening();
        long after = range.before();
        do {
            List<Entry> page = page(range, after);
            after += PAGE;
            out.write(Reports.mt940(
                            range.iban(),
                            balance,
                            page,
                            page.isEmpty() ? range.firstDay() : page.get(0).bookingDate(),
                            after >= range.last()
                                    ? range.lastDay()
                                    : page.get(page.size() - 1).bookingDate())
                    .getBytes(UTF_8));
            balance = balance.plus(Reports.sum(page, balance));
        } while (after < range.last());
    }

    private List<Entry> page(Range range, long after) {
        return accounts.entriesAfter(
                        database, range.iban(), after, null, null, (int) Math.min(PAGE, range.last() - after))
                .await()
                .indefinitely();
    }

    private Range range(Iban iban, long after, LocalDate from, LocalDate to) {
        return database.one(
                        Statement.of(RANGE, after, from, to, iban),
                        row -> new Range(
                                iban,
                                row.number("before"),
                                row.number("last"),
                                row.money("closing").minus(row.money("sum")),
                                row.money("closing"),
                                requireNonNullElse(row.optionalDate("first_day"), to),
                                to))
                .await()
                .indefinitely();
    }
}
