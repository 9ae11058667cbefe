package dev.girolane.collections.erasure;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.Iban;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds and locks what a request names, in the order in which the books lock it. */
@Singleton
final class FindPayerRecords {
    static final int MOST_PAYMENTS = 500;

    private final PaymentRepository payments;
    private final OutboundRepository outbounds;

    /**
     * @param unassigned an account whose entries are sought although they are no payment's
     * @param owner if given, only on its own bank accounts
     */
    private record Sought(
            List<Customer> customers,
            List<PaymentId> payments,
            @Nullable Iban unassigned,
            @Nullable AccountId owner) {
        Statement onOwnAccounts() {
            return Statement.of("")
                    .plusIfGiven(
                            "AND collection_account_id IN (SELECT id FROM collection_account WHERE account_id = ?)",
                            owner);
        }

        Object customerIds() {
            return Statement.column(customers, Customer::id);
        }
    }

    FindPayerRecords(PaymentRepository payments, OutboundRepository outbounds) {
        this.payments = payments;
        this.outbounds = outbounds;
    }

    /** @param account absent for the operator, who also has the entries that are no merchant's */
    Uni<PayerRecords> lock(
            Transaction transaction,
            Mode mode,
            @Nullable AccountId account,
            NewErasure request,
            List<Customer> customers) {
        List<PaymentId> named = requireNonNullElse(request.paymentIds(), List.of());
        Statement select = Statement.of("SELECT id FROM payment WHERE mode = ?", mode)
                .plusIfGiven("AND account_id = ?", account)
                .plus(
                        """
                        AND (id = ANY (?) OR lower(btrim(customer ->> 'email')) = lower(btrim(?)) OR payer ->> 'iban' = ?
                             OR (customer_id = ANY (?) AND (customer IS NOT NULL OR payer::text <> '{}'))
                             OR id = ANY (ARRAY(SELECT payment_id FROM credit JOIN allocation ON credit_id = credit.id
                                                        WHERE ?::text IS NOT NULL AND payer ->> 'iban' = ?))
                            OR id = ANY (ARRAY(SELECT payment_id FROM outbound WHERE ?::text IS NOT NULL AND state #>> '{route,destination,iban}' = ?)))
                        ORDER BY id = ANY (?) DESC, id LIMIT ?""",
                        Statement.column(named, Function.identity()),
                        request.email(),
                        request.iban(),
                        Statement.column(customers, Customer::id),
                        request.iban(),
                        request.iban(),
                        request.iban(),
                        request.iban(),
                        Statement.column(named, Function.identity()),
                        MOST_PAYMENTS);
        return transaction.list(select, row -> new PaymentId(row.text("id"))).chain(ids -> {
            if (!ids.containsAll(named)) {
                throw Problem.notFound("payment");
            }
            return lock(transaction, mode, new Sought(customers, ids, request.iban(), account));
        });
    }

    private Uni<PayerRecords> lock(Transaction transaction, Mode mode, Sought sought) {
        Statement sentBack = Statement.of(
                        "SELECT id FROM outbound WHERE mode = ? AND payment_id IS NULL AND id LIKE 're\\_%' AND state #>> '{route,destination,iban}' = ?",
                        mode, sought.unassigned())
                .plus(sought.onOwnAccounts())
                .plus(
                        "UNION SELECT outbound_id FROM unmatched_entry JOIN allocation USING (credit_id) WHERE customer_id = ANY (?) AND use = 'refund' AND payment_id IS NULL",
                        sought.customerIds());
        Uni<List<Outbound>> refunds = transaction
                .list(sentBack, row -> new OutboundId(row.text("id")))
                .chain(others -> outbounds.lock(transaction, others, sought.payments()));
        return payments.lock(transaction, sought.payments())
                .chain(locked -> refunds.chain(sent -> lockRest(transaction, mode, sought, locked, sent)));
    }

    private Uni<PayerRecords> lockRest(
            Transaction transaction, Mode mode, Sought sought, List<Payment> locked, List<Outbound> refunds) {
        return lockCredits(transaction, mode, sought)
                .chain(credits -> suspended(transaction, mode, sought, credits)
                        .map(entries -> new PayerRecords(sought.customers(), locked, refunds, credits, entries)));
    }

    /** A transfer that also paid another account's payment is left alone until that payment is erased too. One that was withdrawn counts as the payment's. */
    private static Uni<List<PayerRecords.Paid>> lockCredits(Transaction transaction, Mode mode, Sought sought) {
        Object named = Statement.column(sought.payments(), Function.identity());
        Iban unassigned = sought.unassigned();
        return transaction.list(
                Statement.of("""
                        SELECT id, collection_account_id, sequence, payer ->> 'iban' AS iban FROM credit
                        WHERE mode = ? AND id = ANY (ARRAY(
                                SELECT credit_id FROM allocation own WHERE payment_id = ANY (?)
                                  AND (amount > 0 OR NOT EXISTS (SELECT FROM allocation WHERE credit_id = own.credit_id AND use <> 'reversed' AND amount > 0))
                                UNION SELECT credit_id FROM unmatched_entry WHERE customer_id = ANY (?)
                            UNION SELECT id FROM credit WHERE ?::text IS NOT NULL AND payer ->> 'iban' = ?""", mode, named, sought.customerIds(), unassigned, unassigned)
                        .plus(sought.onOwnAccounts())
                        .plus("""
                        )) AND NOT EXISTS (
                                SELECT FROM allocation JOIN payment ON payment.id = payment_id
                                WHERE credit_id = credit.id AND allocation.amount > 0 AND payment.payer::text <> '{}'
                                  AND payment.account_id NOT IN (SELECT account_id FROM payment WHERE id = ANY (?)))
                        ORDER BY id FOR NO KEY UPDATE""", named),
                row -> new PayerRecords.Paid(
                        row.text("id"),
                        new Erasure.Entry(
                                new CollectionAccountId(row.text("collection_account_id")), row.number("sequence")),
                        row.optionalText("iban")));
    }

    private static Uni<List<PayerRecords.Suspended>> suspended(
            Transaction transaction, Mode mode, Sought sought, List<PayerRecords.Paid> credits) {
        return transaction.list(
                Statement.of(
                                """
                        SELECT id, status, entry::text FROM unmatched_entry
                        WHERE mode = ? AND (credit_id = ANY (?) OR (credit_id IS NULL AND (assignment ->> 'payment_id' = ANY (?)
                                            OR assignment ->> 'credit_id' = ANY (?) OR (entry ->> 'counterparty_iban' = ?""",
                                mode,
                                Statement.column(credits, PayerRecords.Paid::id),
                                Statement.column(sought.payments(), Function.identity()),
                                Statement.column(credits, PayerRecords.Paid::id),
                                sought.unassigned())
                        .plus(sought.onOwnAccounts())
                        .plus(")))) ORDER BY id FOR UPDATE"),
                FindPayerRecords::read);
    }

    private static PayerRecords.Suspended read(Row row) {
        return new PayerRecords.Suspended(
                row.text("id"), row.text("status").equals("open"), row.json("entry", BankEntry.class));
    }
}
