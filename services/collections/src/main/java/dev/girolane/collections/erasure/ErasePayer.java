package dev.girolane.collections.erasure;

import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.mandate.EraseMandates;
import dev.girolane.collections.payin.payment.KeepsPayerData;
import dev.girolane.database.Rows;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Erasures;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.StoredAnswers;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Erases all that is here or nothing, and publishes the order for the other services in the same transaction. */
@Singleton
final class ErasePayer {
    private static final Logger LOG = Logger.getLogger(ErasePayer.class);
    // A payer with no name and no account, unlike none at all, shows that a refund's destination needs approval.
    private static final String PAYMENTS =
            "UPDATE payment SET customer = NULL, payer = CASE WHEN payer IS NOT NULL THEN '{}'::json END WHERE id = ANY (?)";
    // Of a credit's marks only the references stay, which say nothing of a person.
    private static final String CREDITS = """
            UPDATE credit SET payer = CASE WHEN payer IS NOT NULL THEN '{}'::json END, payer_unread = false,
                marks = array_to_string(ARRAY(SELECT mark FROM string_to_table(marks, ' ') mark WHERE mark LIKE 'RF%'), ' ')
            WHERE id = ANY (?)""";
    private static final String REFUNDS =
            "UPDATE outbound SET state = (state::jsonb #- '{route,destination}')::json WHERE id = ANY (?)";

    private final FindPayerRecords finder;
    private final EraseCustomers customers;
    private final EraseMandates mandates;
    private final List<KeepsPayerData> keepers;
    private final StoredAnswers answers;
    private final Erasures erasures;
    private final Clock clock;

    ErasePayer(
            FindPayerRecords finder,
            EraseCustomers customers,
            EraseMandates mandates,
            @All List<KeepsPayerData> keepers,
            StoredAnswers answers,
            Erasures erasures,
            Clock clock) {
        this.finder = finder;
        this.customers = customers;
        this.mandates = mandates;
        this.keepers = keepers;
        this.answers = answers;
        this.erasures = erasures;
        this.clock = clock;
    }

    Uni<ErasureView> erase(Transaction transaction, Caller caller, NewErasure request) {
        Instant now = clock.instant();
        String id = Ids.next("era", now);

        transaction.afterCommit(() -> LOG.infof("%s was asked for by %s", id, caller.credential()));
        return transaction
                .execute(Erasures.MAY_TAKE_LONG)
                .chain(() -> customers.lock(transaction, caller.mode(), accountOf(caller), request))
                .call(found -> customers.requireSettled(transaction, found, LocalDate.now(clock)))
                .chain(found -> finder.lock(transaction, caller.mode(), accountOf(caller), request, found))
                .chain(records -> mandates.lock(
                                transaction,
                                caller.mode(),
                                accountOf(caller),
                                records.customers(),
                                request.iban(),
                                records.payments())
                        .map(records::with))
                .call(records -> mandates.obstacle(
                                transaction, records.mandates(), records.payments(), DebitDays.today(now))
                        .invoke(obstacle -> obstacle.ifPresent(why -> {
                            throw PayerRecords.blocked(why);
                        })))
                .invoke(records -> records.requireAtRest(now))
                .call(records -> mandates.erase(transaction, records.mandates()))
                .call(records -> eraseRows(transaction, records))
                .call(records -> customers.erase(transaction, records, now))
                .call(() -> forgetKnownAccount(transaction, caller, request))
                .call(records -> eraseAnswers(transaction, caller, records))
                .call(records -> describe(transaction, id, caller, request, records)
                        .chain(erasure -> erasures.publish(transaction, erasure)))
                .map(records -> new ErasureView(
                        id,
                        records.payments().stream().map(Payment::id).toList(),
                        records.erasedCustomers().stream().map(Customer::id).toList(),
                        records.hasMore(),
                        now));
    }

    /** What the other services need to find the payer. Addresses and accounts go as digests. */
    private Uni<Erasure> describe(
            Transaction transaction, String id, Caller caller, NewErasure request, PayerRecords records) {
        return Uni.combine()
                .all()
                .unis(
                        entries(transaction, records),
                        digests(transaction, records.ibans()),
                        digests(transaction, Stream.ofNullable(request.email()).toList()))
                .usingConcurrencyOf(1)
                .with((entries, ibans, email) -> new Erasure(
                        id,
                        caller.mode(),
                        accountOf(caller),
                        email.isEmpty() ? null : email.get(0),
                        ibans,
                        records.objects(),
                        records.references(),
                        entries));
    }

    /** Gives the account that an erasure is limited to, or null for the operator, whose erasure covers every account. */
    private static @Nullable AccountId accountOf(Caller caller) {
        return caller.accountType() == AccountType.OPERATOR ? null : caller.accountId();
    }

    private Uni<Void> eraseRows(Transaction transaction, PayerRecords records) {
        Object objects = records.objects().toArray(String[]::new);
        List<String> writes = Stream.concat(
                        Stream.of(PAYMENTS, REFUNDS), keepers.stream().map(KeepsPayerData::erasingSql))
                .toList();
        return Steps.each(writes, sql -> transaction.execute(Statement.of(sql, objects)))
                .call(() -> transaction.execute(
                        Statement.of(CREDITS, (Object) Statement.column(records.credits(), PayerRecords.Paid::id))))
                .call(() -> transaction.execute(Rows.of(records.suspended())
                        .text("id", PayerRecords.Suspended::id)
                        .json("entry", one -> one.entry().withoutPersonalData())
                        .update("unmatched_entry")));
    }

    private Uni<Void> forgetKnownAccount(Transaction transaction, Caller caller, NewErasure request) {
        return customers
                .forget(transaction, caller.mode(), accountOf(caller), request.iban())
                .chain(known -> Steps.each(
                        Set.copyOf(known),
                        one -> answers.erase(transaction, Set.of(one.account()), caller.mode(), Set.of(one.iban()))));
    }

    /** The operator's answers too: it approves refunds and assigns entries. */
    private Uni<Void> eraseAnswers(Transaction transaction, Caller caller, PayerRecords records) {
        Set<AccountId> accounts = new HashSet<>(Set.of(caller.accountId()));
        records.payments().forEach(payment -> accounts.add(payment.terms().account()));
        records.customers().forEach(customer -> accounts.add(customer.account()));
        records.mandates().forEach(one -> accounts.add(one.mandate().account()));
        return transaction
                .list(
                        Statement.of("SELECT DISTINCT opened_by FROM collection_account WHERE opened_by IS NOT NULL"),
                        row -> new AccountId(row.text("opened_by")))
                .invoke(operators -> accounts.addAll(operators))
                .chain(() -> answers.erase(transaction, accounts, caller.mode(), records.objects()));
    }

    private static Uni<List<Erasure.Entry>> entries(Transaction transaction, PayerRecords records) {
        Object objects = records.objects().toArray(String[]::new);
        return transaction
                .list(
                        Statement.of("""
                SELECT collection_account_id, sequence FROM posted_entry WHERE payment_id = ANY (?)
                UNION SELECT collection_account_id, sequence FROM unmatched_entry WHERE id = ANY (?) AND sequence IS NOT NULL""", objects, objects),
                        row -> new Erasure.Entry(
                                new CollectionAccountId(row.text("collection_account_id")), row.number("sequence")))
                .map(posted -> Stream.concat(
                                posted.stream(),
                                records.credits().stream()
                                        .map(PayerRecords.Paid::entry)
                                        .filter(entry -> entry.sequence() > 0))
                        .distinct()
                        .toList());
    }

    /** Postgres makes them, so that they agree with those that the other services compare them with. */
    private static Uni<List<String>> digests(Transaction transaction, List<String> values) {
        return transaction.list(
                Statement.of("SELECT " + Erasure.digestIn("value") + " AS digest FROM unnest(?::text[]) value", (Object)
                        values.toArray(String[]::new)),
                row -> row.text("digest"));
    }
}
