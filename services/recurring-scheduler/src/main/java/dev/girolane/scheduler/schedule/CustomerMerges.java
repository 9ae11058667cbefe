package dev.girolane.scheduler.schedule;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Inbox;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Moves schedules along when their customer is merged into another. */
@Singleton
public final class CustomerMerges {
    private final Schedules schedules;
    private final ChangeSchedules changes;
    private final Inbox inbox;

    record Announced(
            CustomerId id, AccountId accountId, @Nullable CustomerId mergedInto) {}

    CustomerMerges(Schedules schedules, ChangeSchedules changes, Inbox inbox) {
        this.schedules = schedules;
        this.changes = changes;
        this.inbox = inbox;
    }

    /**
     * Gives what each customer has become, by the merges heard of so far. Until the transaction ends no other merge of the account's
     * is applied, so a schedule that it stores cannot be left behind.
     */
    public Uni<Map<CustomerId, CustomerId>> survivors(
            Transaction transaction, AccountId account, Collection<CustomerId> ids) {
        return transaction
                .execute(Statement.of("SELECT pg_advisory_xact_lock_shared(hashtextextended(?, 0))", lockOf(account)))
                .chain(() -> transaction.list(
                        Statement.of("""
                        WITH RECURSIVE step (id, became, depth) AS (
                            SELECT id COLLATE "C", id COLLATE "C", 0 FROM unnest(?::text[]) id
                            UNION ALL SELECT step.id, merged_into, depth + 1 FROM step JOIN merged_customer ON merged_customer.id = became)
                        SELECT DISTINCT ON (id) id, became FROM step ORDER BY id, depth DESC""", (Object) Statement.column(ids, Function.identity())),
                        row -> Map.entry(new CustomerId(row.text("id")), new CustomerId(row.text("became")))))
                .map(found -> found.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    Uni<CustomerId> survivor(Transaction transaction, AccountId account, CustomerId id) {
        return survivors(transaction, account, List.of(id)).map(found -> requireNonNull(found.get(id)));
    }

    @Incoming("customers")
    Uni<Void> onCustomers(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "customers",
                records,
                Announced.class,
                (transaction, events) -> Steps.each(
                        events.stream()
                                .filter(event -> event.type().equals(EventType.CUSTOMER_MERGED.wireName()))
                                .toList(),
                        event -> follow(transaction, event.data())));
    }

    private Uni<Void> follow(Transaction transaction, Announced merged) {
        return transaction
                .execute(Statement.of(
                        "SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", lockOf(merged.accountId())))
                .chain(() -> transaction.execute(Statement.of(
                        "INSERT INTO merged_customer VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET merged_into = excluded.merged_into",
                        merged.id(),
                        merged.mergedInto())))
                .chain(() -> survivor(transaction, merged.accountId(), merged.id()))
                .chain(survivor -> schedules
                        .ofCustomers(transaction, List.of(merged.id()))
                        .chain(found -> Steps.each(
                                found,
                                one -> changes.toSchedule(
                                        transaction,
                                        Schedules.Key.ofId(one.id()),
                                        schedule -> ScheduleRules.moveTo(schedule, survivor)))));
    }

    private static String lockOf(AccountId account) {
        return "customer merges " + account;
    }
}
