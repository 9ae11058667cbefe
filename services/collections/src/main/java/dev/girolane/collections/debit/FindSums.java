package dev.girolane.collections.debit;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Correction;
import dev.girolane.collections.bank.account.Corrections;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.books.debit.DebitLookups;
import dev.girolane.collections.books.debit.OpenSums;
import dev.girolane.collections.core.journal.DebitSums;
import dev.girolane.collections.core.journal.DebitSums.Sum;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.journal.UnmatchedId;
import dev.girolane.collections.reconcile.suspense.UnmatchedEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.messaging.Job;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the credits in suspense that are the sum of a batch's debits, and starts sharing them out. */
@Singleton
@Startup
final class FindSums {
    static final int MOST_ENTRIES = 1_000;

    private final Database database;
    private final CollectionAccounts accounts;
    private final UnmatchedEntries entries;
    private final DebitBatches batches;
    private final ShareSums sharer;
    private final DebitLookups lookups;
    private final Corrections corrections;

    FindSums(
            Database database,
            CollectionAccounts accounts,
            UnmatchedEntries entries,
            DebitBatches batches,
            ShareSums sharer,
            DebitLookups lookups,
            Corrections corrections) {
        this.database = database;
        this.accounts = accounts;
        this.entries = entries;
        this.batches = batches;
        this.sharer = sharer;
        this.lookups = lookups;
        this.corrections = corrections;
        lookups.shareWith(job -> accounts.get(new CollectionAccountId(job.subject()))
                .chain(account -> sharer.step(account).chain(busy -> busy ? Steps.just(true) : startNext(account)))
                .map(more -> more ? Job.Next.after(Duration.ZERO) : Job.Next.NEVER));
    }

    /** For a credit that does not name its batch clearly enough. Its amount must still be one that the batch awaits. */
    Uni<Void> assign(Caller caller, DebitBatchId id, UnmatchedId credit) {
        return batches.get(Reach.toChange(caller), id)
                .chain(batch -> database.transaction(transaction -> accounts.lockPostedThrough(
                                transaction, batch.account())
                        .chain(() -> entries.get(transaction, batch.mode(), credit)
                                .onFailure(Problem.class)
                                .recoverWithNull())
                        .map(
                                entry -> Optional.ofNullable(entry)
                                        .filter(own -> own.account().equals(batch.account()) && OpenSums.isWhole(own))
                                        .orElseThrow(
                                                () -> Problem.invalid(
                                                        "entry_id",
                                                        "must be one of /v1/unmatched-entries: a credit on this batch's account, all of which is open")))
                        .chain(entry -> OpenSums.of(transaction, List.of(id.value()), batch.account())
                                .map(sums -> DebitSums.withAmountOf(entry.entry(), sums)
                                        .orElseThrow(() -> differs(entry, sums)))
                                .chain(sum -> sharer.start(transaction, entry, sum)))
                        .chain(() -> corrections.note(
                                transaction,
                                batch.account(),
                                caller,
                                Correction.Action.ENTRY_ASSIGNED,
                                credit,
                                List.of()))
                        .chain(() -> lookups.lookForSums(transaction, batch.account(), batch.mode()))));
    }

    /** One at a time, since each changes what the batches still await. */
    private Uni<Boolean> startNext(CollectionAccount account) {
        return database.transaction(transaction -> accounts.lockPostedThrough(transaction, account.id())
                .chain(() -> lookups.refuseWhileSharing(transaction, account.id()))
                .chain(() -> entries.neverHandled(transaction, account.id(), MOST_ENTRIES))
                .map(open -> open.stream().filter(OpenSums::mayBeOne).toList())
                .chain(open -> open.isEmpty()
                        ? Steps.just(false)
                        : OpenSums.forCredits(transaction, account.id(), open)
                                .chain(sums -> open.stream()
                                        .flatMap(entry -> DebitSums.paidBy(entry.entry(), sums)
                                                .map(sum -> sharer.start(transaction, entry, sum)
                                                        .replaceWith(true))
                                                .stream())
                                        .findFirst()
                                        .orElseGet(() -> Steps.just(false)))));
    }

    private static Problem differs(Unmatched entry, List<Sum> sums) {
        String awaited = sums.stream()
                .limit(10)
                .map(sum -> new Money(sum.amount(), entry.open().currency()).toString())
                .distinct()
                .collect(Collectors.joining(" or "));
        return Problem.conflict(
                "sum_differs",
                "This credit is " + entry.open() + ", and the batch awaits " + (awaited.isEmpty() ? "nothing" : awaited)
                        + ". If the bank rejected some debits, import its status report or mark them as rejected first. Undo any reject that was a mistake.");
    }
}
