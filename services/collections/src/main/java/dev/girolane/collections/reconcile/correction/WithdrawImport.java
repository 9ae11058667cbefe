package dev.girolane.collections.reconcile.correction;

import dev.girolane.collections.bank.account.Correction;
import dev.girolane.collections.bank.account.Corrections;
import dev.girolane.collections.bank.account.StatementReader;
import dev.girolane.collections.bank.client.StatementsClient;
import dev.girolane.collections.reconcile.matching.Effects;
import dev.girolane.collections.reconcile.matching.ForeseeEffects;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.feed.FeedChanges;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.statement.Withdrawal;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Withdraws an import in {@code ais-gateway}, and sends nothing from its accounts until the books have followed. */
@Singleton
final class WithdrawImport {
    /** The time-out of the call. If its answer is lost, the books learn of the withdrawal from the feed well within this. */
    private static final Duration LONGEST_WITHDRAWAL = Duration.ofMinutes(10);

    private final Database database;
    private final StatementsClient statements;
    private final ForeseeEffects effects;
    private final StatementReader reader;
    private final Corrections corrections;
    private final Clock clock;

    WithdrawImport(
            Database database,
            @RestClient StatementsClient statements,
            ForeseeEffects effects,
            StatementReader reader,
            Corrections corrections,
            Clock clock) {
        this.database = database;
        this.statements = statements;
        this.effects = effects;
        this.reader = reader;
        this.corrections = corrections;
        this.clock = clock;
    }

    /** Gives the account whose imports the caller is held to, or null for the operator, who reaches all by id. */
    static @Nullable AccountId ownerFor(Caller caller) {
        return caller.ownType() == AccountType.OPERATOR ? null : caller.accountId();
    }

    Uni<StatementWithdrawal> run(Caller caller, StatementId id, boolean dryRun) {
        return ask(caller, id, true)
                .chain(expected -> dryRun
                        ? foresee(expected.changes()).map(all -> new StatementWithdrawal(expected.statement(), all))
                        : withdraw(caller, id, expected));
    }

    /** What has been imported is posted first, as far as that is quick, since the effects depend on it. */
    Uni<List<Effects>> foresee(List<FeedChanges> all) {
        return Steps.collect(
                all.stream().filter(changes -> changes.count() > 0).toList(),
                changes -> reader.readNow(changes.feed()).chain(() -> effects.of(changes)));
    }

    private Uni<StatementWithdrawal> withdraw(Caller caller, StatementId id, Withdrawal expected) {
        Instant until = clock.instant().plus(LONGEST_WITHDRAWAL).truncatedTo(ChronoUnit.MICROS);
        Object accounts = Statement.column(expected.changes(), FeedChanges::feed);
        Statement release = Statement.of(
                "UPDATE collection_account SET withdrawing_until = NULL WHERE id = ANY (?) AND withdrawing_until = ?",
                accounts,
                until);
        return database.execute(Statement.of(
                        "UPDATE collection_account SET withdrawing_until = ? WHERE id = ANY (?)", until, accounts))
                .chain(() -> foresee(expected.changes()).onFailure().call(() -> database.execute(release)))
                .chain(all -> ask(caller, id, false)
                        .call(done -> Steps.each(done.changes(), changes -> awaitPosting(caller, id, changes)))
                        .call(() -> database.execute(release))
                        .call(done -> Steps.each(done.changes(), changes -> reader.readNow(changes.feed())))
                        .map(done -> new StatementWithdrawal(done.statement(), all)));
    }

    private Uni<?> awaitPosting(Caller caller, StatementId id, FeedChanges changes) {
        return database.transaction(transaction -> transaction
                        .execute(Statement.of(
                                "UPDATE collection_account SET withdrawn_through = greatest(withdrawn_through, ?) WHERE id = ?",
                                changes.lastSequence(),
                                changes.feed()))
                        .chain(() -> reader.readSoon(transaction, changes.feed())))
                .chain(() -> corrections.note(changes.feed(), caller, Correction.Action.IMPORT_WITHDRAWN, id));
    }

    private Uni<Withdrawal> ask(Caller caller, StatementId id, boolean dryRun) {
        return statements
                .withdraw(id, new Withdrawal.Request(caller.mode(), ownerFor(caller), caller.author(), dryRun))
                .onFailure(failure -> Problems.isAnswered(409, failure))
                .transform(
                        failure -> Problem.conflict(
                                "entries_unknown",
                                "An earlier release made this import, and did not record which entries it brought. Correct the opening balance, or post a journal entry."));
    }
}
