package dev.girolane.web.idempotency;

import dev.girolane.database.Database;
import dev.girolane.database.Failures;
import dev.girolane.database.Retention;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Transactions;
import dev.girolane.web.caller.Call;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** Serves a POST once for each idempotency key. Only successes are stored: a refused request changed nothing and may be sent again. */
@Singleton
@Startup
public final class Idempotency {
    public static final String REPLAYED = "Idempotent-Replayed";

    private static final Duration KEPT_FOR = Duration.ofDays(30);
    private static final Duration LONGEST_REQUEST = Duration.ofMinutes(1);
    private static final String PRIMARY_KEY = "idempotency_key_pkey";
    private static final String INSERT =
            "INSERT INTO idempotency_key (account_id, mode, key, fingerprint, status, body, sealed, created_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?)";

    private final Database database;
    private final Vault vault;
    private final Clock clock;

    /** A request's key, if it has one, and its answer: what must be stored with its writes. */
    public static final class Receipt {
        private final Optional<IdempotencyKey> key;
        private final Answer answer;

        private Receipt(Optional<IdempotencyKey> key, Answer answer) {
            this.key = key;
            this.answer = answer;
        }
    }

    Idempotency(Database database, Vault vault, Clock clock, Retention retention) {
        this.database = database;
        this.vault = vault;
        this.clock = clock;
        retention.keep("idempotency_key", "created_at", KEPT_FOR);
    }

    /** The key is claimed first, in the transaction of the work. A twin of the request waits for that to end. */
    public Uni<Answer> once(Call call, Transactions transactions, Function<Transaction, Uni<Answer>> work) {
        return once(call, transactions, work, answer -> Steps.done());
    }

    /**
     * An account's credentials share its idempotency keys. So where the route's scope alone does not entitle a caller to the
     * answer, as when that is a new credential's secret, a repeat must be checked.
     *
     * @param checkRepeat is given the stored answer, and fails unless this caller could have asked for it
     */
    public Uni<Answer> once(
            Call call,
            Transactions transactions,
            Function<Transaction, Uni<Answer>> work,
            Function<Answer, Uni<?>> checkRepeat) {
        return IdempotencyKey.of(call)
                .map(key -> transactions
                        .transaction(
                                transaction -> runIfFirst(key, transaction::execute, () -> work.apply(transaction)))
                        .chain(first -> orReplay(key, first, checkRepeat)))
                .orElseGet(() -> transactions.transaction(work));
    }

    /** The same for work that calls other services, and so has no transaction. It must be safe to run again after a crash. */
    public Uni<Answer> once(Call call, Supplier<Uni<Answer>> work) {
        Uni<Answer> running = Uni.createFrom().deferred(work::get);
        return IdempotencyKey.of(call)
                .map(key -> runIfFirst(
                                key,
                                database::execute,
                                () -> running.onFailure().call(() -> release(key)))
                        .chain(first -> orReplay(key, first, answer -> Steps.done())))
                .orElse(running);
    }

    /** Replaces the answer that this request has just stored with a fuller one, and gives that. */
    public Uni<Answer> revise(Call call, Answer fuller) {
        return Steps.each(IdempotencyKey.of(call).stream().toList(), key -> database.execute(complete(key, fuller)))
                .replaceWith(fuller);
    }

    /**
     * For the hot path, where the key is not claimed first, so that many requests can share one statement and its commit. A twin
     * fails on the key's index, and is then given the first answer.
     *
     * @param write commits the work together with the {@link #insert} of its receipt, or fails
     */
    public <T> Uni<Answer> inSharedCommit(
            Call call, Supplier<Uni<T>> prepare, Function<T, Answer> answerOf, BiFunction<T, Receipt, Uni<?>> write) {
        Optional<IdempotencyKey> key = IdempotencyKey.of(call);
        return Uni.createFrom()
                .deferred(prepare::get)
                .chain(work -> {
                    Answer answer = answerOf.apply(work);
                    return write.apply(work, new Receipt(key, answer)).replaceWith(answer);
                })
                .onFailure(failure ->
                        key.isPresent() && (failure instanceof Problem || Failures.violates(failure, PRIMARY_KEY)))
                .recoverWithUni(failure ->
                        replay(key.orElseThrow(), failure instanceof Problem problem ? problem : inProgress()));
    }

    public Statement insert(List<Receipt> receipts) {
        Instant now = clock.instant();
        return Rows.of(receipts.stream()
                        .filter(receipt -> receipt.key.isPresent())
                        .toList())
                .text("account_id", one -> one.key.orElseThrow().account())
                .text("mode", one -> one.key.orElseThrow().mode())
                .text("key", one -> one.key.orElseThrow().key())
                .text("fingerprint", one -> one.key.orElseThrow().fingerprint())
                .column("status", "integer", one -> one.answer.status())
                .text("body", one -> stored(one.key.orElseThrow(), one.answer))
                .column("sealed", "boolean", one -> one.answer.holdsSecret())
                .column("created_at", "timestamptz", one -> now)
                .insertInto("idempotency_key");
    }

    private Uni<Optional<Answer>> runIfFirst(
            IdempotencyKey key, Function<Statement, Uni<Integer>> execute, Supplier<Uni<Answer>> work) {
        return execute.apply(claim(key))
                .chain(claimed -> claimed == 0
                        ? Steps.just(Optional.empty())
                        : work.get()
                                .call(answer -> execute.apply(complete(key, answer)))
                                .map(Optional::of));
    }

    private Uni<Answer> orReplay(IdempotencyKey key, Optional<Answer> first, Function<Answer, Uni<?>> checkRepeat) {
        return first.map(Steps::just).orElseGet(() -> replay(key, inProgress()).call(checkRepeat));
    }

    private Uni<Integer> release(IdempotencyKey key) {
        return database.execute(key.where(Statement.of("DELETE FROM idempotency_key")));
    }

    /** Claims the key, or takes over the claim of a request that crashed. */
    private Statement claim(IdempotencyKey key) {
        Instant now = clock.instant();
        return Statement.of(INSERT, key.account(), key.mode(), key.key(), key.fingerprint(), null, null, false, now)
                .plus("""
                ON CONFLICT (account_id, mode, key) DO UPDATE SET created_at = excluded.created_at
                WHERE idempotency_key.status IS NULL AND idempotency_key.fingerprint = excluded.fingerprint
                AND idempotency_key.created_at < ?""", now.minus(LONGEST_REQUEST));
    }

    private Statement complete(IdempotencyKey key, Answer answer) {
        return key.where(Statement.of(
                "UPDATE idempotency_key SET status = ?, body = ?, sealed = ?",
                answer.status(),
                stored(key, answer),
                answer.holdsSecret()));
    }

    private String stored(IdempotencyKey key, Answer answer) {
        return answer.holdsSecret() ? vault.seal(answer.json(), key.purpose()) : answer.json();
    }

    private Uni<Answer> replay(IdempotencyKey key, Problem whenUnknown) {
        return database.first(
                        key.where(Statement.of("SELECT fingerprint, status, body, sealed FROM idempotency_key")),
                        row -> firstAnswer(key, row))
                .map(answer -> answer.orElseThrow(() -> whenUnknown));
    }

    private Answer firstAnswer(IdempotencyKey key, Row row) {
        if (!row.text("fingerprint").equals(key.fingerprint())) {
            throw Problem.conflict(
                    "idempotency_key_reused", "This Idempotency-Key was used for a different request. Use a new key.");
        }
        String body = row.optionalText("body");
        if (body == null) {
            throw inProgress();
        }
        if (row.integer("status") == StoredAnswers.ERASED) {
            throw new Problem(
                    StoredAnswers.ERASED,
                    "answer_erased",
                    "This request was carried out, and its answer has since been erased with a payer's data.");
        }
        return new Answer(
                row.integer("status"),
                row.flag("sealed") ? vault.open(body, key.purpose()) : body,
                row.flag("sealed"),
                true);
    }

    private static Problem inProgress() {
        return Problem.conflict(
                "request_in_progress", "A request with this Idempotency-Key is still running. Try again shortly.");
    }
}
