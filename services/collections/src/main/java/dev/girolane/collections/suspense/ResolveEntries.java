package dev.girolane.collections.suspense;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.Books;
import dev.girolane.collections.books.rules.Assignment;
import dev.girolane.collections.books.rules.Journal;
import dev.girolane.collections.books.rules.Matcher;
import dev.girolane.collections.books.rules.Refunds;
import dev.girolane.collections.books.rules.Unmatched;
import dev.girolane.collections.ledger.Ledger;
import dev.girolane.collections.outbound.Outbounds;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.payment.PaymentRepository;
import dev.girolane.collections.terms.Tariff;
import dev.girolane.collections.terms.Tariffs;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.id.SeriesId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes entries out of suspense: as the operator says, or because their series now has a payment. */
@Singleton
@Startup
final class ResolveEntries {
    private static final String DUE_IN_SERIES = """
            SELECT entry.id, entry.mode, account_id FROM unmatched_entry entry JOIN standing_reference USING (series_id)
            WHERE entry.status = 'open' AND EXISTS (
                SELECT FROM payment WHERE series_id = entry.series_id AND status IN ('pending', 'processing', 'executed', 'partially_paid'))
            ORDER BY entry.id LIMIT 200""";

    private final Database database;
    private final UnmatchedEntries entries;
    private final PaymentRepository payments;
    private final Outbounds outbounds;
    private final Tariffs tariffs;
    private final Books books;
    private final Ledger ledger;
    private final Clock clock;

    private record Due(UnmatchedId id, Mode mode, AccountId account) {}

    ResolveEntries(
            Database database,
            UnmatchedEntries entries,
            PaymentRepository payments,
            Outbounds outbounds,
            Tariffs tariffs,
            Books books,
            Ledger ledger,
            Workers workers,
            Clock clock) {
        this.ledger = ledger;
        this.database = database;
        this.entries = entries;
        this.payments = payments;
        this.outbounds = outbounds;
        this.tariffs = tariffs;
        this.books = books;
        this.clock = clock;
        workers.add(
                "the payment of series from suspense",
                Duration.ofSeconds(2),
                () -> database.list(
                                Statement.of(DUE_IN_SERIES),
                                row -> new Due(
                                        new UnmatchedId(row.text("id")),
                                        row.mode(),
                                        new AccountId(row.text("account_id"))))
                        .chain(due -> Steps.each(due, this::paySeries))
                        .replaceWith(false));
    }

    /** The tariff that an assignment needs. It also shows that what the assignment names exists. */
    Uni<Map<AccountId, Tariff>> prepare(Caller operator, @Nullable Assignment assignment) {
        if (assignment != null && assignment.paymentId() != null) {
            return payments.get(database, assignment.paymentId())
                    .chain(payment -> tariffs.of(Set.of(payment.terms().account())));
        }
        if (assignment != null && assignment.outboundId() != null) {
            OutboundId id = assignment.outboundId();
            return outbounds
                    .getVisible(database, operator, Outbounds.Kind.of(id), id)
                    .replaceWith(Map.of());
        }
        return assignment == null || assignment.accountId() == null
                ? Steps.just(Map.of())
                : tariffs.of(Set.of(assignment.accountId()))
                        .onFailure(Problems::isUnknownToService)
                        .transform(unknown -> Problem.invalid("account_id", "must be the id of an account"));
    }

    Uni<UnmatchedEntry> assign(
            Transaction transaction, UnmatchedEntry entry, Assignment assignment, Map<AccountId, Tariff> known) {
        entry.require(UnmatchedEntry.Status.OPEN);
        return open(transaction, assignment, known)
                .call(() -> refuseTwin(transaction, entry.unmatched(), assignment))
                .invoke(journal -> assignment.apply(journal, entry.unmatched()))
                .chain(journal -> close(transaction, journal, entry.in(UnmatchedEntry.Status.ASSIGNED, assignment)));
    }

    /** Assigning an unknown debit lets sending go on, so what was accepted in its place since a restore must be dealt with first. */
    private Uni<?> refuseTwin(Transaction transaction, Unmatched debit, Assignment assignment) {
        if (!debit.alarming() || assignment.outboundId() != null) {
            return Steps.done();
        }
        AccountId owner = assignment.accountId();
        Uni<?> noNewPayout = owner == null
                ? Steps.done()
                : ledger.lockAvailable(
                        transaction, owner, debit.mode(), debit.entry().amount().currency());
        return noNewPayout
                .chain(() -> outbounds.unsentTwin(transaction, debit.account(), debit.entry(), owner))
                .invoke(found -> found.ifPresent(twin -> {
                    throw Problem.conflict(
                            "would_send_again",
                            twin.id()
                                    + " waits to be sent, and may repeat this debit. Assign the entry to it, or cancel it first.");
                }));
    }

    Uni<UnmatchedEntry> undo(Transaction transaction, UnmatchedEntry entry, Map<AccountId, Tariff> known) {
        entry.require(UnmatchedEntry.Status.ASSIGNED);
        Assignment assignment = requireNonNull(entry.assignment());
        return open(transaction, assignment, known)
                .invoke(journal -> assignment.undo(journal, entry.unmatched()))
                .chain(journal -> close(transaction, journal, entry.in(UnmatchedEntry.Status.OPEN, null)));
    }

    Uni<UnmatchedEntry> sendBack(Transaction transaction, UnmatchedEntry entry, AccountId operator) {
        entry.require(UnmatchedEntry.Status.OPEN);
        if (!entry.unmatched().entry().amount().isPositive()) {
            throw Problem.conflict(
                    "not_returnable", "This entry is a debit. Only money that came in can be sent back.");
        }
        return books.open(transaction, List.of()).chain(journal -> {
            Outbound refund = Refunds.ofUnmatched(journal, entry.unmatched(), operator);
            return close(
                    transaction,
                    journal,
                    entry.in(
                            UnmatchedEntry.Status.RETURNED,
                            new Assignment(null, refund.id(), null, null, clock.instant())));
        });
    }

    private Uni<?> paySeries(Due due) {
        return tariffs.of(Set.of(due.account()))
                .chain(known -> database.transaction(transaction -> entries.lock(transaction, due.mode(), due.id())
                        .call(entry -> {
                            SeriesId series = entry.unmatched().series();
                            return series == null || entry.status() != UnmatchedEntry.Status.OPEN
                                    ? Steps.done()
                                    : payments.lockAll(transaction, Set.of(), List.of(), Set.of(series))
                                            .chain(locked -> books.open(transaction, locked, List.of(), known))
                                            .call(journal -> Matcher.oldestOpen(journal, series)
                                                    .map(payment -> assign(
                                                            transaction,
                                                            entry,
                                                            new Assignment(payment, null, null, null, clock.instant()),
                                                            known))
                                                    .orElseGet(() -> Steps.just(entry)));
                        })));
    }

    private Uni<Journal> open(Transaction transaction, Assignment assignment, Map<AccountId, Tariff> known) {
        if (assignment.paymentId() != null) {
            return books.open(transaction, assignment.paymentId(), known);
        }
        return assignment.outboundId() == null
                ? books.open(transaction, List.of())
                : outbounds
                        .get(transaction, assignment.outboundId())
                        .chain(outbound -> books.open(transaction, List.of(outbound)));
    }

    private Uni<UnmatchedEntry> close(Transaction transaction, Journal journal, UnmatchedEntry next) {
        return books.store(transaction, journal).chain(() -> entries.save(transaction, next));
    }
}
