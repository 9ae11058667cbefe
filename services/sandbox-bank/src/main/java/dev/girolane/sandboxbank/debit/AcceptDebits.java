package dev.girolane.sandboxbank.debit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.money.BankingCalendar;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes in a file that has been read, and answers its status report. */
@Singleton
@Startup
final class AcceptDebits {
    private static final int MOST_DAYS_OFF = 14;

    private final Database database;
    private final Accounts accounts;
    private final CollectDebits collector;
    private final StatusReports reports;
    private final Clock clock;

    /**
     * @param booking none for what the file asks for
     * @param anyDay whether a day that is too far ahead is let pass, because nobody means to wait for it
     * @param byPlatform which may be trying again after a crash, and so gets the first file's report for a duplicate
     */
    record Terms(SandboxDebits.@Nullable Booking booking, boolean collectNow, boolean anyDay, boolean byPlatform) {}

    private record Judged(DebitFile.Item item, @Nullable String rejection) {}

    AcceptDebits(
            Database database,
            Accounts accounts,
            CollectDebits collector,
            StatusReports reports,
            Retention retention,
            Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.collector = collector;
        this.reports = reports;
        this.clock = clock;
        retention.keep("debit_merchant", "created_at", Duration.ofDays(1));
    }

    Uni<Integer> note(SandboxDebits.Merchants given) {
        Instant now = clock.instant();
        return database.execute(Rows.of(new TreeMap<>(given.merchants()).entrySet())
                .text("end_to_end_id", Map.Entry::getKey)
                .text("tenant", Map.Entry::getValue)
                .column("created_at", "timestamptz", any -> now)
                .insertInto("debit_merchant")
                .plus("ON CONFLICT (end_to_end_id) DO UPDATE SET created_at = excluded.created_at"));
    }

    Uni<String> accept(Account creditor, DebitFile file, Terms terms) {
        if (file.fault() != null) {
            return Steps.just(reports.refusing(file, file.fault()));
        }
        return database.transaction(transaction -> transaction
                        .execute(Statement.of(
                                "INSERT INTO debit_file VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                                creditor.iban(),
                                file.messageId(),
                                file.version()))
                        .chain(fresh -> {
                            if (fresh == 0 && !terms.byPlatform()) {
                                throw new FileRefused("DU01", "The bank has had a file with this MsgId already");
                            }
                            return fresh == 0 ? Steps.just(0) : store(transaction, creditor, file, terms);
                        })
                        .chain(() -> terms.collectNow()
                                ? collector.wholeFile(transaction, creditor.iban(), file.messageId())
                                : Steps.done())
                        .chain(() -> reports.on(transaction, creditor.iban(), file.messageId())))
                .invoke(collector::wake)
                .onFailure(FileRefused.class)
                .recoverWithItem(refused -> reports.refusing(file, refused.fault()));
    }

    private Uni<Integer> store(Transaction transaction, Account creditor, DebitFile file, Terms terms) {
        requireDays(file, terms);
        List<Iban> ibans = file.items().stream()
                .flatMap(item -> Stream.ofNullable(item.terms().debtor()))
                .distinct()
                .toList();
        return accounts.all(transaction, ibans)
                .chain(found -> Debtors.withRefusals(
                        transaction, found.stream().collect(Collectors.toMap(Account::iban, Function.identity()))))
                .chain(debtors -> merchants(transaction, creditor, file, terms)
                        .map(merchants -> file.items().stream()
                                .map(item -> new Judged(
                                        item,
                                        item.signedOn().isAfter(item.dueDay())
                                                ? "MD02"
                                                : debtors.rejection(
                                                        item.terms().debtor(),
                                                        creditor.iban(),
                                                        merchants.getOrDefault(item.endToEndId(), creditor.tenant()))))
                                .toList()))
                .chain(judged -> transaction.execute(Rows.of(judged)
                        .text("creditor_iban", one -> creditor.iban())
                        .text("message_id", one -> file.messageId())
                        .text("block_id", one -> one.item().block())
                        .text("end_to_end_id", one -> one.item().endToEndId())
                        .column(
                                "due_day",
                                "date",
                                one -> BankingCalendar.TARGET.onOrAfter(
                                        one.item().dueDay()))
                        .text(
                                "booking",
                                one -> requireNonNullElse(
                                        terms.booking(),
                                        one.item().inSum() ? SandboxDebits.Booking.SUM : SandboxDebits.Booking.SINGLE))
                        .column("terms", "jsonb", one -> Json.write(one.item().terms()))
                        .text(
                                "state",
                                one -> one.rejection() == null ? DirectDebit.State.WAITING : DirectDebit.State.REJECTED)
                        .text("reason_code", Judged::rejection)
                        .insertInto("direct_debit")));
    }

    /** A file that comes a little late is collected at once. */
    private void requireDays(DebitFile file, Terms terms) {
        LocalDate today = LocalDate.now(clock);
        // The creditor counts by the clock of Frankfurt, where it may be tomorrow.
        LocalDate last = terms.anyDay() ? today.plusYears(100) : today.plusDays(MOST_DAYS_OFF + 1);
        if (file.items().stream()
                .anyMatch(item ->
                        item.dueDay().isAfter(last) || item.dueDay().isBefore(today.minusDays(MOST_DAYS_OFF)))) {
            throw new FileRefused("DT01", "ReqdColltnDt must be within " + MOST_DAYS_OFF + " days of today");
        }
    }

    /** Only on the operator's account does the platform collect for others. */
    private static Uni<Map<String, AccountId>> merchants(Sql sql, Account creditor, DebitFile file, Terms terms) {
        return !terms.byPlatform() || !creditor.mayCollectFor(null)
                ? Steps.just(Map.of())
                : sql.list(
                                Statement.of(
                                        "SELECT end_to_end_id, tenant FROM debit_merchant WHERE end_to_end_id = ANY (?)",
                                        (Object) Statement.column(file.items(), DebitFile.Item::endToEndId)),
                                row -> Map.entry(row.text("end_to_end_id"), new AccountId(row.text("tenant"))))
                        .map(found -> found.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }
}
