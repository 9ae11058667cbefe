package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.Id;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Finds the customers and payments that a page of one account's unmatched credits may be for. It never leaves that account's owner. */
@Singleton
final class Candidates {
    /** Payments have no index by amount, so only this many of the latest are searched for one. */
    private static final int LATEST = 50_000;

    private final Database database;
    private final CollectionAccounts accounts;

    Candidates(Database database, CollectionAccounts accounts) {
        this.database = database;
        this.accounts = accounts;
    }

    /** Numbers and names are indexed for each merchant. On the operator's account they are looked for among the latest customers. */
    Uni<List<CustomerSuggestion.Candidate>> customers(CollectionAccount account, List<Clues> clues) {
        AccountId owner = account.accountId();
        String[] ibans = Clues.all(clues, one -> List.of(one.iban()));
        Statement pool = owner == null
                ? Statement.of(
                        "(SELECT * FROM customer ORDER BY id DESC LIMIT " + LATEST + ") latest WHERE mode = ?",
                        account.mode())
                : Statement.of("customer WHERE account_id = ? AND mode = ?", owner, account.mode());
        Statement select = Statement.of("""
                SELECT id, account_id, name, name_key, reference,
                       ARRAY(SELECT DISTINCT iban FROM known_account WHERE customer_id = customer.id AND iban = ANY (?)) AS ibans
                FROM customer WHERE erased_at IS NULL AND merged_into IS NULL AND id = ANY (ARRAY(
                    (SELECT coalesce(merged_into, id) FROM""", (Object) ibans)
                .plus(pool)
                .plus(
                        "AND (reference_key = ANY (?) OR name_key = ANY (?)) LIMIT 1000)",
                        Clues.all(clues, Clues::keys),
                        Clues.all(clues, one -> List.of(one.nameKey())))
                .plus(
                        "UNION SELECT customer_id FROM unnest(?::text[]) asked, LATERAL (SELECT customer_id FROM known_account WHERE iban = asked AND mode = ?",
                        ibans,
                        account.mode())
                .plusIfGiven("AND account_id = ?", owner)
                .plus("LIMIT 100) known))");
        return database.list(
                select,
                row -> new CustomerSuggestion.Candidate(
                        new CustomerId(row.text("id")),
                        new AccountId(row.text("account_id")),
                        row.text("name"),
                        row.text("name_key"),
                        row.optionalText("reference"),
                        row.texts("ibans")));
    }

    Uni<List<Payment>> payments(CollectionAccount account, List<Clues> clues, Set<CustomerId> customers) {
        Statement select = Statement.of(
                        PaymentRepository.SELECT_FROM + " payment WHERE collection_account_id || '' IN (")
                .plus(accounts.siblings(account))
                .plus(
                        """
                ) AND id = ANY (ARRAY(
                    SELECT id FROM payment WHERE transfer_reference = ANY (?)
                    UNION SELECT id FROM unnest(?::text[]) start, LATERAL (
                        SELECT id FROM payment WHERE transfer_reference >= start AND transfer_reference < start || '~' LIMIT 5) cut
                    UNION (SELECT id FROM unnest(?::text[]) asked, LATERAL (
                        SELECT id FROM open_item WHERE customer_id = asked ORDER BY id LIMIT 25) owed LIMIT 2000)
                    UNION (""",
                        Clues.all(clues, Clues::nearby),
                        Clues.all(clues, Clues::starts),
                        Statement.column(customers, Id::value))
                .plus(byNumberOrAmount(account, clues))
                .plus(")))");
        return database.list(select, PaymentRepository::read);
    }

    private static Statement byNumberOrAmount(CollectionAccount account, List<Clues> clues) {
        Object keys = Clues.all(clues, Clues::keys);
        Object amounts =
                clues.stream().map(one -> one.entry().open().minorUnits()).toArray(Long[]::new);
        String open = "status NOT IN ('settled', 'cancelled', 'reversed')";
        if (account.isOwn()) {
            return Statement.of(
                            "(SELECT id FROM payment WHERE collection_account_id = ? AND reference_key = ANY (?) AND "
                                    + open + " LIMIT 1000)",
                            account.id(),
                            keys)
                    .plus(
                            "UNION (SELECT id FROM (SELECT * FROM payment WHERE account_id = ? AND mode = ? ORDER BY id DESC LIMIT "
                                    + LATEST + ") latest",
                            account.accountId(),
                            account.mode())
                    .plus(
                            "WHERE " + open + " AND amount - amount_credited = ANY (?) ORDER BY id DESC LIMIT 1000)",
                            amounts);
        }
        // Written into the SQL, so that the plan can use the index of live payments.
        String among = account.mode() == Mode.LIVE ? "WHERE mode = 'live'" : "";
        return Statement.of("SELECT id FROM (SELECT * FROM payment " + among + " ORDER BY id DESC LIMIT " + LATEST
                        + ") latest")
                .plus(
                        "WHERE mode = ? AND " + open
                                + " AND collection_account_id <> 'direct' AND reference_key IS NULL",
                        account.mode())
                .plus("AND (amount - amount_credited = ANY (?) OR plain(reference) = ANY (?))", amounts, keys)
                .plus("ORDER BY plain(reference) = ANY (?) IS TRUE DESC, id DESC LIMIT 1000", keys);
    }
}
