package dev.girolane.orders.catalogue;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.database.Failures;
import dev.girolane.database.Steps;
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
import java.util.function.Function;

/** The four routes that every kind of entry has. */
@Singleton
final class ManageCatalogue {

    private final Idempotency idempotency;
    private final Validator validator;
    private final Clock clock;

    ManageCatalogue(Idempotency idempotency, Validator validator, Clock clock) {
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
            StoredEntry entry = new StoredEntry(kind, owner, clock.instant());
            return idempotency.once(
                    call, PANACHE, transaction -> store(entry, owner, fields).map(Answer::created));
        }

        Uni<Page<V>> list(Call call, Paging paging) {
            return Entries.page(kind, owner(call), paging).map(page -> page.map(view));
        }

        Uni<V> get(Call call, String id) {
            return Entries.get(kind, owner(call), id).map(view);
        }

        Uni<V> change(Call call, String id, Parameters given) {
            Caller owner = owner(call);
            return PANACHE.transaction(transaction -> Entries.lock(kind, owner, id)
                    .chain(entry ->
                            store(entry, owner, given.over(entry.as(kind).fields(), kind.type(), validator))));
        }

        private Uni<V> store(StoredEntry entry, Caller owner, T fields) {
            fields.check();
            return Steps.each(fields.links(), link -> requireOwn(link, owner))
                    .invoke(() -> entry.setFields(fields))
                    .chain(entry::persistAndFlush)
                    .map(stored -> view.apply(entry.as(kind)))
                    .onFailure(failure -> Failures.violates(failure, "scanner_key"))
                    .transform(taken -> Problem.conflict(
                            "key_in_use", "This key is another scanner's device token. Make a new one."));
        }

        private Uni<?> requireOwn(Fields.Link link, Caller owner) {
            return Entries.get(link.kind(), owner, link.id().value())
                    .onFailure(Problem.class)
                    .transform(missing -> Problem.invalid(
                            link.field(),
                            "must be the id of one of your " + link.kind().noun() + "s"));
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
