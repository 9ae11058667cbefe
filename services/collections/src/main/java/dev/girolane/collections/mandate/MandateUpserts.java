package dev.girolane.collections.mandate;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.debit.MandateRepository;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.collections.core.debit.Presented;
import dev.girolane.database.Failures;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.MandateRow;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.json.Json;
import dev.girolane.tables.imports.Faults;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds and updates the mandates of one import, a batch at a time and on a thread that may wait. A row is the mandate with its reference. */
public final class MandateUpserts {
    // It asks for a range in its index's order, because the planner knows nothing of the rows that the import has
    // added.
    private static final String BY_REFERENCE = MandateStore.SELECT + " " + """
            WHERE id = ANY (ARRAY(SELECT id FROM unnest(?::text[]) given (sought), LATERAL (
                SELECT id FROM mandate WHERE collection_account_id = ? AND upper(reference) BETWEEN sought AND sought
                ORDER BY upper(reference) LIMIT 1) found))
            """ + MandateStore.LOCKED;

    private final MandateStore store;
    private final Transaction transaction;
    private final Uni<Collecting> prepared;
    private final Faults faults;
    private final Clock clock;
    private final Map<String, Seen> seen = new HashMap<>();
    private int created;
    private int updated;

    private record Seen(long line, int fingerprint) {}

    /** @param prepared where the merchant collects, or the refusal, which counts only if a row has a mandate */
    public MandateUpserts(
            MandateStore store, Transaction transaction, Uni<Collecting> prepared, Faults faults, Clock clock) {
        this.store = store;
        this.transaction = transaction;
        this.prepared = prepared;
        this.faults = faults;
        this.clock = clock;
    }

    /**
     * Answers the mandate of each line that has one, and no fault.
     *
     * @param customers by line, without those that have a fault
     */
    public Map<Long, Mandate> store(List<MandateRow> rows, Map<Long, Customer> customers) {
        if (rows.isEmpty()) {
            return Map.of();
        }
        Collecting collecting = prepared.await().indefinitely();
        Map<String, StoredMandate> known = transaction
                .list(
                        Statement.of(
                                BY_REFERENCE,
                                Statement.column(rows, row -> key(collecting, row)),
                                collecting.account().id()),
                        MandateStore::read)
                .await()
                .indefinitely()
                .stream()
                .collect(Collectors.toMap(
                        one -> MandateReferences.key(one.mandate().reference()),
                        Function.identity(),
                        (one, same) -> one));
        List<StoredMandate> fresh = new ArrayList<>();
        List<MandateStore.Revision> revisions = new ArrayList<>();
        for (MandateRow row : rows) {
            Customer customer = customers.get(row.line());
            String key = key(collecting, row);
            if (customer == null || !isFirst(key, row, customer)) {
                continue;
            }
            StoredMandate old = known.get(key);
            if (old == null) {
                draft(collecting, row, customer, null).ifPresent(fresh::add);
            } else if (mayUpdate(old, row, customer)) {
                draft(collecting, row, customer, old.mandate())
                        .map(next -> MandateStore.Revision.of(old, mandate -> updated(mandate, next.mandate(), row)))
                        .filter(revision -> !revision.after().equals(old))
                        .ifPresent(revisions::add);
            }
        }
        store.insert(transaction, fresh)
                .chain(() -> store.update(transaction, revisions))
                .onFailure(failure -> Failures.violates(failure, MandateRepository.REFERENCE_ONCE))
                .transform(
                        taken -> Problem.conflict(
                                "reference_taken",
                                "A mandate with one of the file's references was added meanwhile. Nothing was imported, so send it again."))
                .await()
                .indefinitely();
        created += fresh.size();
        updated += revisions.size();
        Map<String, Mandate> byKey = new HashMap<>();
        Stream.concat(known.values().stream(), fresh.stream())
                .map(StoredMandate::mandate)
                .forEach(mandate -> byKey.put(MandateReferences.key(mandate.reference()), mandate));
        Map<Long, Mandate> byLine = new HashMap<>();
        rows.forEach(row -> Optional.ofNullable(byKey.get(key(collecting, row)))
                .ifPresent(mandate -> byLine.put(row.line(), mandate)));
        return byLine;
    }

    public int created() {
        return created;
    }

    public int updated() {
        return updated;
    }

    private boolean isFirst(String key, MandateRow row, Customer customer) {
        int fingerprint = row.fingerprint(customer.id());
        Seen earlier = seen.putIfAbsent(key, new Seen(row.line(), fingerprint));
        if (earlier != null && earlier.fingerprint() != fingerprint) {
            faults.add(
                    row.line(),
                    "has the same mandate reference as line " + earlier.line()
                            + ", with another customer or other details");
        }
        return earlier == null;
    }

    /** An old file revives nothing, and undoes nothing that the payer has done since. */
    private boolean mayUpdate(StoredMandate old, MandateRow row, Customer customer) {
        Mandate mandate = old.mandate();
        if (!mandate.customer().equals(customer.id())) {
            faults.add(row.line(), "has the reference of another customer's mandate");
        } else if (mandate.scheme() != row.scheme()) {
            faults.add(
                    row.line(),
                    "has the reference of a mandate whose scheme is " + Json.name(mandate.scheme())
                            + ". Another scheme needs a new mandate");
        } else if (!MandateRules.takesAnotherAccount(mandate)) {
            faults.warn(
                    "Some references are those of mandates that have ended or wait for a signature. They stay as they are.");
        } else if (!old.evidence().isEmpty()) {
            faults.warn(
                    "Some mandates have an account that their payers gave on the mandate's page. They stay as they are.");
        } else {
            return true;
        }
        return false;
    }

    private Optional<StoredMandate> draft(
            Collecting collecting, MandateRow row, Customer customer, @Nullable Mandate known) {
        Instant now = clock.instant();
        try {
            return Optional.of(collecting.draft(
                    MandateId.next(now), command(row, customer.id(), known, DebitDays.today(now)), customer, now));
        } catch (Problem refusal) {
            refusal.errors()
                    .forEach(error ->
                            faults.add(row.line(), "has a mandate whose " + error.field() + " " + error.message()));
            return Optional.empty();
        }
    }

    /** @param known the mandate that has the row's reference, which fills the cells that are empty */
    private static MandateCommand command(
            MandateRow row, CustomerId customer, @Nullable Mandate known, LocalDate today) {
        Optional<Mandate> old = Optional.ofNullable(known);
        Optional<Mandate.Debtor> debtor = old.map(Mandate::debtor);
        Optional<Presented> before = old.map(Mandate::imported);
        // A sandbox batch can reach further ahead than a row may.
        LocalDate used = old.map(Mandate::lastUsedOn)
                .map(day -> day.isAfter(today) ? today : day)
                .orElse(null);
        return MandateCommandBuilder.mandateCommand()
                .customerId(customer)
                .scheme(row.scheme())
                .iban(row.iban())
                .reference(row.reference())
                .signedOn(row.signedOn())
                .lastUsedOn(later(row.lastUsedOn(), used))
                .holder(or(row.holder(), debtor.map(Mandate.Debtor::holder)))
                .bic(or(
                        row.bic(),
                        debtor.filter(same -> same.iban().equals(row.iban())).map(Mandate.Debtor::bic)))
                .address(debtor.map(Mandate.Debtor::address).orElse(null))
                .previousCreditorId(or(row.previousCreditorId(), before.map(Presented::creditorId)))
                .previousCreditorName(or(row.previousCreditorName(), before.map(Presented::creditorName)))
                .build();
    }

    private static <T> @Nullable T or(@Nullable T cell, Optional<T> stored) {
        return cell != null ? cell : stored.orElse(null);
    }

    private static @Nullable LocalDate later(@Nullable LocalDate one, @Nullable LocalDate other) {
        return one == null || (other != null && other.isAfter(one)) ? other : one;
    }

    /** The payer's bank still knows it by the account that it was first imported with. */
    private static Mandate updated(Mandate old, Mandate given, MandateRow row) {
        Presented before = old.imported();
        Presented now = requireNonNull(given.imported());
        return MandateBuilder.from(MandateRules.withDebtor(old, requireNonNull(given.debtor())))
                .signedOn(given.signedOn())
                .lastUsedOn(later(old.lastUsedOn(), row.lastUsedOn()))
                .usedElsewhereOn(later(old.usedElsewhereOn(), row.lastUsedOn()))
                .imported(
                        before == null
                                ? null
                                : new Presented(
                                        before.reference(),
                                        before.iban(),
                                        before.holder(),
                                        now.creditorId(),
                                        now.creditorName()))
                .build();
    }

    private static String key(Collecting collecting, MandateRow row) {
        return MandateReferences.key(
                MandateReferences.in(collecting.account(), collecting.merchant().accountId(), row.reference()));
    }
}
