package dev.girolane.scheduler.schedule;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.messaging.Inbox;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Keeps each account's name and standing, because no caller is there to give them when a cycle is billed. */
@Singleton
public final class Merchants {
    private static final String UPSERT = """
            INSERT INTO merchant (id, version, name, reseller_id, status, kyb_status) VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (id)""";

    private final Inbox inbox;

    /** The topic has other objects too, which lack these fields. */
    record Announced(
            long version,
            @Nullable String name,
            @Nullable AccountId resellerId,
            @Nullable String status,
            @Nullable String kybStatus) {}

    Merchants(Inbox inbox) {
        this.inbox = inbox;
    }

    /** Stores what the token says of an account, in case its events have not come yet. */
    public Statement introduce(Caller caller) {
        return Statement.of(
                UPSERT + " DO NOTHING",
                caller.accountId(),
                0L,
                caller.accountName(),
                caller.resellerId(),
                caller.accountStatus(),
                caller.kybStatus());
    }

    public Statement introduce(Schedule.Merchant merchant, KybStatus kyb) {
        return Statement.of(
                UPSERT + " DO NOTHING",
                merchant.id(),
                0L,
                merchant.name(),
                merchant.reseller(),
                AccountStatus.ACTIVE,
                kyb);
    }

    @Incoming("accounts")
    Uni<Void> onAccounts(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "accounts",
                records,
                Announced.class,
                (transaction, events) -> Steps.each(
                        events.stream()
                                .filter(event -> event.type().startsWith("account."))
                                .toList(),
                        event -> transaction.execute(learn(event.subject(), event.data()))));
    }

    private static Statement learn(String id, Announced account) {
        return Statement.of(
                        UPSERT,
                        id,
                        account.version(),
                        account.name(),
                        account.resellerId(),
                        account.status(),
                        account.kybStatus())
                .plus("""
                DO UPDATE SET version = excluded.version, name = excluded.name, reseller_id = excluded.reseller_id,
                              status = excluded.status, kyb_status = excluded.kyb_status
                WHERE merchant.version < excluded.version""");
    }
}
