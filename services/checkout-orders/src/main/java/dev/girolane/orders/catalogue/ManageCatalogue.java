package dev.girolane.orders.catalogue;

import dev.girolane.database.Database;
import dev.girolane.database.Failures;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Parameters;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.validation.Validator;
import java.time.Clock;
import java.time.Instant;
import java.util.function.Function;

/** The four routes that every kind of entry has. */
@Singleton
final class ManageCatalogue {
    private final Database database;
    private final Idempotency idempotency;
    private final Validator validator;
    private final Clock clock;

    ManageCatalogue(Database database, Idempotency idempotency, Validator validator, Clock clock) {
        this.database = database;
        this.idempotency = idempotency;
        this.validator = validator;
        this.clock = clock;
    }

    <T extends Fields, V extends Record> Section<T, V> section(EntryType<T> kind, Function<Entry<T>, V> view) {
        return new Section<>(kind, view);
    }

    /** The entries of one kind. */
    final class Section<T extends Fields, V extends Record> {
        private final EntryType<T> kind;
        private final Function<Entry<T>, V> view;

        private Section(EntryType<T> kind, Function<Entry<T>, V> view) {
            this.kind = kind;
            this.view = view;
        }

        Uni<Answer> create(Call call, T fields) {
            Caller owner = owner(call);
            Instant now = clock.instant();
            Statement insert = Statement.of(
                    "INSERT INTO catalogue_entry (id, kind, account_id, mode, fields, created_at) VALUES (?, ?, ?, ?, ?::text::json, ?)",
                    Ids.next(kind.prefix(), now),
                    kind.storedKey(),
                    kind.platformWide() ? owner.ownId() : owner.accountId(),
                    owner.mode(),
                    Json.write(fields),
                    now);
            return idempotency.once(
                    call,
                    database,
                    transaction -> store(transaction, owner, fields, insert).map(Answer::created));
        }

        Uni<Page<V>> list(Call call, Paging paging) {
            return paging.list(
                    database, Entries.own(kind, owner(call)), "id", row -> view.apply(Entries.read(kind, row)));
        }

        Uni<V> get(Call call, String id) {
            return Entries.get(database, kind, owner(call), id).map(view);
        }

        Uni<V> change(Call call, String id, Parameters given) {
            Caller owner = owner(call);
            return database.transaction(transaction -> Entries.required(
                            transaction, kind, Entries.own(kind, owner).plus("AND id = ? FOR NO KEY UPDATE", id))
                    .map(entry -> given.over(entry.fields(), kind.type(), validator))
                    .chain(fields -> store(
                            transaction,
                            owner,
                            fields,
                            Statement.of(
                                    "UPDATE catalogue_entry SET fields = ?::text::json WHERE id = ?",
                                    Json.write(fields),
                                    id))));
        }

        private Uni<V> store(Transaction transaction, Caller owner, T fields, Statement write) {
            fields.check();
            return Steps.each(
                            fields.links(),
                            link -> Entries.get(
                                            transaction,
                                            link.kind(),
                                            owner,
                                            link.id().value())
                                    .onFailure(Problem.class)
                                    .transform(missing -> Problem.invalid(
                                            link.field(),
                                            "must be the id of one of your "
                                                    + link.kind().noun() + "s")))
                    .chain(() -> transaction.one(
                            write.plus("RETURNING " + Entries.COLUMNS), row -> view.apply(Entries.read(kind, row))))
                    .onFailure(failure -> Failures.violates(failure, "scanner_key"))
                    .transform(taken -> Problem.conflict(
                            "key_in_use", "This key is another scanner's device token. Make a new one."));
        }

        private Caller owner(Call call) {
            Caller caller = call.caller();
            if (kind.platformWide()) {
                caller.requireOperator();
            }
            return caller;
        }
    }
}
