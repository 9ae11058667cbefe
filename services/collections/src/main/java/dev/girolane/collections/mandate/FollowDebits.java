package dev.girolane.collections.mandate;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.debit.DebitListener;
import dev.girolane.collections.books.debit.DebitListener.News;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.id.MandateId;
import dev.girolane.money.Iban;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What debits do to their mandates: a final reason blocks one, and a one-off mandate ends when it has served. */
@Singleton
final class FollowDebits implements DebitListener {
    // A bank that refuses a whole block has looked at no payer's account, whatever its code.
    private static final String DEBITED = """
            SELECT mandate_id, presented ->> 'iban' AS iban, reason_code
            FROM unnest(?::text[], ?::text[]) given (payment, nth), LATERAL (SELECT * FROM debit WHERE payment_id = payment AND number = nth::integer OFFSET 0) debit
            WHERE presented IS NOT NULL
            AND (status = 'returned' OR NOT EXISTS (SELECT FROM debit_block WHERE id = block_id AND debit_block.reason_code IS NOT NULL))""";

    private final MandateStore store;

    private record Refusal(MandateId mandate, Iban iban, String code) {}

    FollowDebits(MandateStore store) {
        this.store = store;
    }

    @Override
    public Uni<Void> changed(Transaction transaction, List<News> news) {
        List<News> refused = news.stream()
                .filter(one -> one.became(DebitStatus.REJECTED) || one.became(DebitStatus.RETURNED))
                .filter(one -> DebitReason.of(one.debit().reasonCode()).blocksMandate())
                .toList();
        List<MandateId> collected = mandatesOf(news.stream().filter(one -> one.became(DebitStatus.COLLECTED)));
        // A mandate may have ended while the debit that is now tried again was at the bank.
        List<MandateId> retried = mandatesOf(news.stream()
                .filter(one -> one.became(DebitStatus.SCHEDULED) && one.debit().number() > 1));
        return block(transaction, refused)
                .chain(() -> unblock(transaction, news))
                .chain(() -> endOneOffs(transaction, collected))
                .chain(() -> abandonIfEnded(transaction, retried));
    }

    private Uni<Void> block(Transaction transaction, List<News> refused) {
        return refused.isEmpty()
                ? Steps.done()
                : transaction
                        .list(
                                Statement.of(
                                        DEBITED,
                                        Statement.column(
                                                refused, one -> one.payment().id()),
                                        Statement.column(
                                                refused, one -> one.debit().number())),
                                row -> new Refusal(
                                        new MandateId(row.text("mandate_id")),
                                        new Iban(row.text("iban")),
                                        row.text("reason_code")))
                        .map(refusals -> refusals.stream().collect(Collectors.groupingBy(Refusal::mandate)))
                        .chain(refusals -> store.lock(transaction, refusals.keySet())
                                .chain(locked -> store.update(
                                        transaction,
                                        locked.stream()
                                                .map(one -> MandateStore.Revision.of(
                                                        one,
                                                        mandate ->
                                                                after(mandate, requireNonNull(refusals.get(one.id())))))
                                                .toList())));
    }

    /** A debit that has or awaits its money after all did not come back for the reason that blocked its mandate. */
    private Uni<Void> unblock(Transaction transaction, List<News> news) {
        Map<MandateId, String> mistaken = new HashMap<>();
        for (News one : news) {
            String code = one.before() == null ? null : one.before().reasonCode();
            if ((one.became(DebitStatus.COLLECTED) || one.became(DebitStatus.SUBMITTED))
                    && code != null
                    && DebitReason.of(code).blocksMandate()) {
                mistaken.put(one.payment().debitTerms().mandate(), code);
            }
        }
        return store.lock(transaction, mistaken.keySet())
                .chain(locked -> store.update(
                        transaction,
                        locked.stream()
                                .map(one -> MandateStore.Revision.of(
                                        one,
                                        mandate -> MandateRules.unblocked(
                                                mandate, requireNonNull(mistaken.get(one.id())))))
                                .toList()));
    }

    private Uni<Void> endOneOffs(Transaction transaction, List<MandateId> collected) {
        return collected.isEmpty()
                ? Steps.done()
                : transaction
                        .list(
                                Statement.of(
                                        MandateStore.SELECT + " WHERE id = ANY (?) AND one_off " + MandateStore.LOCKED,
                                        (Object) Statement.column(collected, Function.identity())),
                                MandateStore::read)
                        .chain(served -> store.update(
                                transaction,
                                served.stream()
                                        .map(one -> MandateStore.Revision.of(one, MandateRules::expired))
                                        .toList()));
    }

    private Uni<Void> abandonIfEnded(Transaction transaction, List<MandateId> retried) {
        return store.all(transaction, retried)
                .chain(found -> store.abandonDebitsOf(
                        transaction,
                        found.stream()
                                .filter(one -> one.status() != MandateStatus.ACTIVE)
                                .map(StoredMandate::id)
                                .toList()));
    }

    private static Mandate after(Mandate mandate, List<Refusal> refusals) {
        Mandate latest = mandate;
        for (Refusal refusal : refusals) {
            latest = MandateRules.afterReturn(latest, refusal.iban(), refusal.code());
        }
        return latest;
    }

    private static List<MandateId> mandatesOf(Stream<News> news) {
        return news.map(one -> one.payment().debitTerms().mandate()).distinct().toList();
    }
}
