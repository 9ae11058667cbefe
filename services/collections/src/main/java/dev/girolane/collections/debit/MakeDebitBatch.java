package dev.girolane.collections.debit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Correction;
import dev.girolane.collections.bank.account.Corrections;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.order.Uploads;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.journal.DebitSums;
import dev.girolane.collections.core.payment.DueDates;
import dev.girolane.collections.reconcile.suspense.UnmatchedEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Starts a batch, or cancels one. */
@Singleton
public final class MakeDebitBatch {
    private final Database database;
    private final CollectionAccounts accounts;
    private final DebitBatches batches;
    private final DueDebits due;
    private final BatchWork work;
    private final UnmatchedEntries entries;
    private final Corrections corrections;
    private final TermsCache terms;
    private final Uploads uploads;
    private final Clock clock;

    MakeDebitBatch(
            Database database,
            CollectionAccounts accounts,
            DebitBatches batches,
            DueDebits due,
            BatchWork work,
            UnmatchedEntries entries,
            Uploads uploads,
            Corrections corrections,
            TermsCache terms,
            Clock clock) {
        this.uploads = uploads;
        this.database = database;
        this.accounts = accounts;
        this.batches = batches;
        this.due = due;
        this.work = work;
        this.entries = entries;
        this.corrections = corrections;
        this.terms = terms;
        this.clock = clock;
    }

    public Uni<DebitBatch> make(Reach reach, NewDebitBatch request) {
        return accounts.getIn(reach, request.collectionAccountId())
                // The event that tells of a merchant's suspension may be late.
                .call(account -> account.isOwn()
                        ? Steps.done()
                        : due.merchantsIn(account.id()).chain(terms::of))
                .chain(account -> due.in(account.id()).map(waiting -> describe(account, request, waiting)))
                .call(batch -> database.transaction(
                        transaction -> batches.add(transaction, batch).chain(() -> work.schedule(transaction, batch))))
                .call(batch -> work.begin(batch.id()))
                .chain(
                        batch -> batches.show(reach, batch.id())
                                .onFailure(failure -> failure instanceof Problem problem && problem.status() == 404)
                                .transform(
                                        empty -> Problem.conflict(
                                                "nothing_due",
                                                "None of the waiting debits can be collected now: their mandates have ended, or their payers are paying another way.")));
    }

    /** Cancelling twice is no error. */
    Uni<DebitBatch> cancel(Caller caller, DebitBatchId id, boolean notAtBank) {
        uploads.requireMayVouch(caller, notAtBank);
        Reach reach = Reach.toChange(caller);
        return batches.get(reach, id)
                .call(batch -> database.transaction(transaction -> requireUnbooked(transaction, batch)))
                .call(() -> uploads.takeBack(DebitBatches.TABLE, id.value(), notAtBank))
                .call(() -> database.transaction(transaction -> batches.lock(transaction, id)
                        .chain(locked -> Steps.ifPresent(
                                locked.filter(batch -> batch.cancelledAt() == null),
                                batch -> cancel(transaction, caller, batch)))))
                .call(() -> work.begin(id))
                .chain(() -> batches.show(reach, id));
    }

    private Uni<?> requireUnbooked(Transaction transaction, StoredBatch batch) {
        return isOnTheStatement(transaction, batch).invoke(booked -> {
            if (booked && batch.cancelledAt() == null) {
                throw Problem.conflict(
                        "not_cancellable", "The statement shows debits of this batch, so it did reach the bank.");
            }
        });
    }

    private Uni<?> cancel(Transaction transaction, Caller caller, StoredBatch batch) {
        return requireUnbooked(transaction, batch)
                .chain(() -> uploads.requireNone(transaction, batch.id().value()))
                .chain(() -> batches.noteCancellation(transaction, batch.id(), clock.instant()))
                .chain(() -> corrections.note(
                        transaction, batch.account(), caller, Correction.Action.BATCH_CANCELLED, batch.id(), List.of()))
                .chain(() -> work.schedule(transaction, batch));
    }

    /** Its sum may be in suspense, for want of a reject that nobody has entered. */
    private Uni<Boolean> isOnTheStatement(Transaction transaction, StoredBatch batch) {
        return transaction
                .execute(Statement.of("""
                        SELECT FROM debit WHERE batch_id = ? AND status IN ('collected', 'returned')
                        UNION ALL SELECT FROM debit_sum WHERE batch_id = ? LIMIT 1""", batch.id(), batch.id()))
                .chain(booked -> booked > 0
                        ? Steps.just(true)
                        : batches.blocks(transaction, batch.id())
                                .map(blocks -> Stream.concat(
                                                Stream.of(batch.id().value()),
                                                blocks.stream()
                                                        .map(block -> block.id().value()))
                                        .toList())
                                .chain(ids -> entries.neverHandled(transaction, batch.account(), FindSums.MOST_ENTRIES)
                                        .map(open -> open.stream()
                                                .anyMatch(
                                                        credit -> credit.open().isPositive()
                                                                && !Collections.disjoint(
                                                                        ids, DebitSums.namedIn(credit.entry()))))));
    }

    private StoredBatch describe(CollectionAccount account, NewDebitBatch request, List<DueDebits.Day> waiting) {
        Creditor creditor = Creditor.of(account);
        Instant now = clock.instant();
        LocalDate latest = DebitDays.today(now).plusDays(DebitDays.MOST_DAYS_AHEAD);
        LocalDate until = requireNonNullElse(request.until(), latest);
        if (!DueDates.isPossible(until) || (until.isAfter(latest) && !account.sandbox())) {
            throw Problem.invalid(
                    "until", "must not be after " + latest + ", since a bank takes a debit no more than 14 days ahead");
        }
        DueDebits.Day first = waiting.stream()
                .filter(day -> request.scheme() == null || day.scheme() == request.scheme())
                .findFirst()
                .orElseThrow(
                        () -> Problem.conflict(
                                "nothing_due",
                                "No direct debit waits for a batch. Those that are in one already are under /v1/debit-batches."));
        if (first.collectionDate().isAfter(until)) {
            throw Problem.conflict(
                    "nothing_due",
                    "The first direct debit is for " + first.collectionDate() + ", so a batch can take it from "
                            + first.collectionDate().minusDays(DebitDays.MOST_DAYS_AHEAD)
                            + (account.sandbox() ? ". In the sandbox, send that day as until to go on now." : "."));
        }
        return new StoredBatch(
                DebitBatchId.next(now),
                account.mode(),
                account.id(),
                first.scheme(),
                creditor,
                account.earliestDebitDay(now),
                until,
                "",
                now,
                null,
                null);
    }
}
