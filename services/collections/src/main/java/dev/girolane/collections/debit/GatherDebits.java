package dev.girolane.collections.debit;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.debit.MandateRepository;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.debit.Presented;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Puts the next thousand debits into a batch. Each is looked at under its payment's lock, so it joins one file only. */
@Singleton
final class GatherDebits {
    static final int MOST_IN_A_BATCH = 100_000;

    private static final int AT_ONCE = 1_000;

    private static final String HISTORIES = """
            SELECT asked, (SELECT presented::text FROM debit WHERE mandate_id = asked AND presented IS NOT NULL
                           AND status IN ('collected', 'returned') ORDER BY day DESC LIMIT 1) AS presented,
                   EXISTS (SELECT FROM debit WHERE mandate_id = asked AND status IN ('submitted', 'collected', 'returned')) AS in_use
            FROM unnest(?::text[]) asked""";

    private final DebitBatches batches;
    private final DebitFiles files;
    private final DueDebits due;
    private final PaymentRepository payments;
    private final MandateRepository mandates;
    private final ChangePayment changer;
    private final Clock clock;

    GatherDebits(
            DebitBatches batches,
            DebitFiles files,
            DueDebits due,
            PaymentRepository payments,
            MandateRepository mandates,
            ChangePayment changer,
            Clock clock) {
        this.batches = batches;
        this.files = files;
        this.due = due;
        this.payments = payments;
        this.mandates = mandates;
        this.changer = changer;
        this.clock = clock;
    }

    /** The batch must be locked. Answers whether there is more to gather. */
    Uni<Boolean> step(Transaction transaction, StoredBatch batch) {
        return batches.blocks(transaction, batch.id()).chain(blocks -> {
            int room = Math.min(
                    AT_ONCE,
                    MOST_IN_A_BATCH
                            - blocks.stream().mapToInt(DebitBlock::count).sum());
            Gathering gathering = new Gathering(batch, blocks, clock.instant());
            return due.next(transaction, batch, room)
                    .chain(ids -> gather(transaction, batch, gathering, ids)
                            .chain(() -> ids.size() < AT_ONCE
                                    ? finish(transaction, batch, gathering.blocks())
                                            .replaceWith(false)
                                    : batches.noteGathered(
                                                    transaction,
                                                    batch.id(),
                                                    ids.get(ids.size() - 1).value())
                                            .replaceWith(true)));
        });
    }

    /** Completes a new batch with these payments' debits and no others. Answers whether any joined it. */
    Uni<Boolean> only(Transaction transaction, StoredBatch batch, List<PaymentId> ids) {
        Gathering gathering = new Gathering(batch, List.of(), clock.instant());
        return gather(transaction, batch, gathering, ids)
                .chain(() -> finish(transaction, batch, gathering.blocks()))
                .map(done -> !gathering.blocks().isEmpty());
    }

    private Uni<?> gather(Transaction transaction, StoredBatch batch, Gathering gathering, List<PaymentId> ids) {
        return ids.isEmpty()
                ? Steps.done()
                : payments.lock(transaction, ids)
                        .call(locked -> consider(transaction, gathering, locked))
                        .chain(() -> changer.store(transaction, gathering.changes(), List.of()))
                        .chain(() -> transaction.execute(Statement.together(List.of(
                                batches.save(batch, gathering.blocks()),
                                files.add(batch, ids.get(0).value(), gathering.items()),
                                presented(gathering.joined())))))
                        .chain(() -> mandates.noteUse(transaction, gathering.used()));
    }

    private Uni<?> consider(Transaction transaction, Gathering gathering, List<Payment> locked) {
        Set<MandateId> ids =
                locked.stream().map(payment -> payment.debitTerms().mandate()).collect(Collectors.toSet());
        return mandates.lock(transaction, ids)
                .chain(byId -> histories(transaction, ids)
                        .invoke(histories -> locked.forEach(payment -> {
                            MandateId id = payment.debitTerms().mandate();
                            gathering.consider(
                                    payment, requireNonNull(byId.get(id)), requireNonNull(histories.get(id)));
                        })));
    }

    private Uni<Integer> finish(Transaction transaction, StoredBatch batch, Collection<DebitBlock> blocks) {
        return blocks.isEmpty()
                ? batches.remove(transaction, batch.id())
                : transaction
                        .execute(files.complete(batch, blocks))
                        .chain(() -> batches.noteGathered(transaction, batch.id(), null));
    }

    private static Uni<Map<MandateId, Gathering.History>> histories(Sql sql, Set<MandateId> ids) {
        return sql.list(
                        Statement.of(HISTORIES, (Object) Statement.column(ids, Function.identity())),
                        row -> Map.entry(
                                new MandateId(row.text("asked")),
                                new Gathering.History(
                                        row.optional("presented", json -> Json.read(json, Presented.class)),
                                        row.flag("in_use"))))
                .map(all -> all.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    private static Statement presented(List<Gathering.Joined> joined) {
        String[] ids = Statement.column(joined, Gathering.Joined::payment);
        return Statement.of(
                """
                UPDATE debit SET presented = given.presented::json FROM unnest(?::text[], ?::text[], ?::text[]) given (payment, number, presented)
                WHERE payment_id = payment AND debit.number = given.number::integer AND payment_id = ANY (?)""",
                ids,
                Statement.column(joined, Gathering.Joined::number),
                Statement.column(joined, one -> Json.write(one.presented())),
                ids);
    }
}
