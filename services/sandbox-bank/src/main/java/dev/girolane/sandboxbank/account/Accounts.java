package dev.girolane.sandboxbank.account;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens and reads accounts. */
@Singleton
public final class Accounts {
    static final String SELECT = "SELECT iban, tenant, holder, currency, balance, reserved, signers, kind FROM account";

    private static final String ENTRIES = "SELECT * FROM entry WHERE iban = ?";

    /** Bounds what one read holds in memory. A sum whose details are left out still names its block. */
    private static final int MOST_DETAILS = 20_000;

    private static final String WITH_NOTES = """
            SELECT *, CASE WHEN sum(CASE WHEN debit -> 'details' IS NOT NULL THEN (debit ->> 'count')::integer END) OVER (ORDER BY number) <= ?
                           THEN debit ELSE debit - 'details' END::text AS note FROM (""";
    private static final String DEMO_HOLDER = "Sandbox Payer";
    private static final long MAIN_BALANCE = 1_000_000_000_000_000L;

    Uni<Account> open(Transaction transaction, Caller caller, String holder, Money balance, int signers) {
        Account.Kind kind = caller.accountType() == AccountType.OPERATOR ? Account.Kind.OPERATORS : Account.Kind.OPENED;
        Account account = new Account(
                AccountNumbers.next(balance.currency()), caller.accountId(), holder, balance, 0, signers, kind);
        return transaction.execute(insert(account)).replaceWith(account);
    }

    public Uni<Optional<Account>> find(Sql sql, Iban iban) {
        return sql.first(Statement.of(SELECT + " WHERE iban = ?", iban), Accounts::read);
    }

    public Uni<Optional<Account>> usable(Sql sql, @Nullable AccountId tenant, Iban iban) {
        return find(sql, iban).map(found -> found.filter(account -> account.isUsableBy(tenant)));
    }

    public Uni<List<Account>> all(Sql sql, List<Iban> ibans) {
        return sql.list(
                Statement.of(SELECT + " WHERE iban = ANY (?) ORDER BY iban", (Object)
                        Statement.column(ibans, Function.identity())),
                Accounts::read);
    }

    /** In every currency. */
    public Uni<List<Account>> allOf(Sql sql, AccountId tenant) {
        return ofPayer(sql, tenant, Currency.getInstance("EUR"))
                .chain(() -> sql.list(
                        Statement.of(
                                SELECT
                                        + " WHERE tenant = ? AND kind <> 'collecting' ORDER BY array_position(ARRAY['main', 'declining', 'empty'], kind), iban LIMIT 200",
                                tenant),
                        Accounts::read));
    }

    /** The accounts that a tenant's payer may pay from, the demo ones first. Those are opened when first needed. */
    public Uni<List<Account>> ofPayer(Sql sql, AccountId tenant, Currency currency) {
        Uni<List<Account>> listed = sql.list(Statement.of(SELECT + """
                 WHERE tenant = ? AND currency = ? AND kind <> 'collecting'
                ORDER BY array_position(ARRAY['main', 'declining', 'empty'], kind), iban LIMIT 50""", tenant, currency), Accounts::read);
        return listed.chain(found -> !found.isEmpty() && found.get(0).kind() == Account.Kind.MAIN
                ? Steps.just(found)
                : openDemoAccounts(sql, tenant, currency).replaceWith(listed));
    }

    /** The accounts that a tenant opened, which its EBICS users reach. From now on their changes are announced. */
    public Uni<List<Account>> openedBy(Sql sql, AccountId tenant) {
        String own = "tenant = ? AND kind IN ('opened', 'operators', 'collecting')";
        return sql.execute(Statement.of(
                        "UPDATE account SET watched = true WHERE iban IN (SELECT iban FROM account WHERE " + own
                                + " AND NOT watched FOR NO KEY UPDATE SKIP LOCKED)",
                        tenant))
                .chain(() -> sql.list(
                        Statement.of(SELECT + " WHERE " + own + " ORDER BY iban LIMIT 1000", tenant), Accounts::read));
    }

    /** Answers whether the account may be read as a collection account of that merchant, or with none, of the operator. */
    public Uni<Boolean> markCollecting(Sql sql, @Nullable AccountId owner, Iban iban) {
        return sql.execute(
                        owner == null
                                ? Statement.of(
                                        "UPDATE account SET kind = 'collecting' WHERE iban = ? AND kind IN ('operators', 'collecting')",
                                        iban)
                                : Statement.of(
                                        "UPDATE account SET watched = true WHERE iban = ? AND kind = 'opened' AND tenant = ?",
                                        iban,
                                        owner))
                .map(changed -> changed == 1);
    }

    public Uni<List<Entry>> entriesAfter(
            Sql sql, Iban iban, long number, @Nullable LocalDate firstDay, @Nullable LocalDate lastDay, int limit) {
        return sql.list(
                Statement.of(WITH_NOTES + ENTRIES + " AND number > ?", MOST_DETAILS, iban, number)
                        .plusIfGiven("AND booking_date >= ?", firstDay)
                        .plusIfGiven("AND booking_date <= ?", lastDay)
                        .plus("ORDER BY number LIMIT ?) page ORDER BY number", limit),
                Accounts::readEntry);
    }

    /** Gives the balance at the start of a day. */
    public Uni<Money> balanceBefore(Sql sql, Iban iban, LocalDate day) {
        return sql.one(Statement.of("""
                SELECT currency, (balance - (SELECT coalesce(sum(amount), 0) FROM entry WHERE iban = ? AND booking_date >= ?))::bigint AS balance
                FROM account WHERE iban = ?""", iban, day, iban), row -> row.money("balance"));
    }

    Uni<List<Entry>> latestEntries(Sql sql, Iban iban) {
        return sql.list(
                Statement.of(
                        WITH_NOTES + ENTRIES + " ORDER BY number DESC LIMIT 200) page ORDER BY number DESC", 0, iban),
                Accounts::readEntry);
    }

    private static Uni<Integer> openDemoAccounts(Sql sql, AccountId tenant, Currency currency) {
        return sql.execute(Statement.together(Stream.of(Account.Kind.MAIN, Account.Kind.DECLINING, Account.Kind.EMPTY)
                .map(kind -> new Account(
                        AccountNumbers.next(currency),
                        tenant,
                        DEMO_HOLDER,
                        new Money(kind == Account.Kind.MAIN ? MAIN_BALANCE : 0, currency),
                        0,
                        1,
                        kind))
                .map(account -> insert(account).plus("ON CONFLICT DO NOTHING"))
                .toList()));
    }

    private static Statement insert(Account account) {
        return Statement.of(
                "INSERT INTO account (iban, tenant, holder, currency, balance, signers, kind) VALUES (?, ?, ?, ?, ?, ?, ?)",
                account.iban(),
                account.tenant(),
                account.holder(),
                account.balance().currency(),
                account.balance().minorUnits(),
                account.signers(),
                account.kind());
    }

    static Account read(Row row) {
        return new Account(
                new Iban(row.text("iban")),
                new AccountId(row.text("tenant")),
                row.text("holder"),
                row.money("balance"),
                row.number("reserved"),
                row.integer("signers"),
                row.constant("kind", Account.Kind.class));
    }

    static Entry readEntry(Row row) {
        return new Entry(
                row.number("number"),
                row.date("booking_date"),
                row.number("amount"),
                row.currency(),
                row.text("counterparty_name"),
                row.optional("counterparty_iban", Iban::new),
                row.optionalText("end_to_end_id"),
                row.text("remittance"),
                row.optionalText("bank_transaction_code"),
                row.optional("note", json -> Json.read(json, DebitNote.class)));
    }

    public Uni<List<Account>> demoAccounts(Sql sql, AccountId tenant, Currency currency) {
        return ofPayer(sql, tenant, currency).map(own -> own.subList(0, 3));
    }
}
