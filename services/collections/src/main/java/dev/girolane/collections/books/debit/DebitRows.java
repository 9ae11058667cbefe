package dev.girolane.collections.books.debit;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.debit.DebitListener.News;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.payment.Changed;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Rows;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.PaymentId;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the table of debits equal to what their payments hold, and tells the listeners. */
@Singleton
public final class DebitRows {
    private final List<DebitListener> listeners;

    DebitRows(@All List<DebitListener> listeners) {
        this.listeners = listeners;
    }

    public Uni<Void> created(Transaction transaction, List<Payment> payments) {
        return save(
                transaction,
                payments.stream()
                        .flatMap(payment -> between(List.of(), payment))
                        .toList());
    }

    /** A payment may have several changes, in their order. Only what they come to is stored. */
    public Uni<Void> changed(Transaction transaction, List<Changed> changes) {
        Map<PaymentId, List<Debit>> before = new HashMap<>();
        Map<PaymentId, Payment> after = new LinkedHashMap<>();
        for (Changed one : changes) {
            before.putIfAbsent(one.before().id(), one.before().debits());
            after.put(one.before().id(), one.change().payment());
        }
        return save(
                transaction,
                after.values().stream()
                        .flatMap(payment -> between(requireNonNull(before.get(payment.id())), payment))
                        .toList());
    }

    private static Stream<News> between(List<Debit> before, Payment payment) {
        return payment.debits().stream()
                .filter(debit -> !before.contains(debit))
                .map(debit -> new News(
                        payment, debit.number() <= before.size() ? before.get(debit.number() - 1) : null, debit));
    }

    private Uni<Void> save(Transaction transaction, List<News> news) {
        return news.isEmpty()
                ? Steps.done()
                : transaction
                        .execute(upsert(news))
                        .chain(() -> Steps.each(listeners, listener -> listener.changed(transaction, news)));
    }

    private static Statement upsert(List<News> news) {
        return Rows.of(news)
                .text("payment_id", one -> one.payment().id())
                .column("number", "integer", one -> one.debit().number())
                .text("account_id", one -> one.payment().terms().account())
                .text("mode", one -> one.payment().mode())
                .text("collection_account_id", one -> one.payment().terms().collectionAccount())
                .text("mandate_id", one -> one.payment().debitTerms().mandate())
                .text("scheme", one -> one.payment().debitTerms().scheme())
                .text("status", one -> one.debit().status())
                .column("day", "date", one -> one.debit().day())
                .column("amount", "bigint", one -> one.debit().amount())
                .text("batch_id", filed(Debit.Filed::batch))
                .text("block_id", filed(Debit.Filed::block))
                .text(
                        "mandate_reference",
                        filed(filed -> filed.mandateReference().toUpperCase(Locale.ROOT)))
                .text("reason_code", one -> one.debit().reasonCode())
                .column(
                        "held_until",
                        "date",
                        one -> Optional.ofNullable(one.debit().booking())
                                .filter(Debit.Booking::held)
                                .map(Debit.Booking::returnableUntil)
                                .orElse(null))
                .insertInto("debit")
                .plus("""
                ON CONFLICT (payment_id, number) DO UPDATE
                SET status = excluded.status, day = excluded.day, amount = excluded.amount, batch_id = excluded.batch_id, block_id = excluded.block_id,
                    mandate_reference = excluded.mandate_reference, reason_code = excluded.reason_code, held_until = excluded.held_until""");
    }

    private static Function<News, @Nullable Object> filed(Function<Debit.Filed, Object> field) {
        return one -> Optional.ofNullable(one.debit().filed()).map(field).orElse(null);
    }
}
