package dev.girolane.webhooks.message;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Steps;
import dev.girolane.events.Mode;
import dev.girolane.events.delivery.MessageRequest;
import dev.girolane.messaging.Inbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;

@Singleton
final class MessageConsumer {
    private final Inbox inbox;
    private final KeptMessages kept;
    private final boolean keepWithoutSender;

    MessageConsumer(
            Inbox inbox,
            KeptMessages kept,
            @ConfigProperty(name = "girolane.keep-messages-without-sender", defaultValue = "false")
                    boolean keepWithoutSender) {
        this.inbox = inbox;
        this.kept = kept;
        this.keepWithoutSender = keepWithoutSender;
    }

    @Incoming("messages")
    Uni<Void> onMessages(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "messages",
                records,
                MessageRequest.class,
                (transaction, events) -> Steps.each(events, event -> {
                    if (event.mode() == Mode.LIVE && !keepWithoutSender) {
                        throw new IllegalArgumentException("no sender is set for a live message");
                    }
                    return kept.keep(
                            transaction, requireNonNull(event.accountid(), "accountid"), event.mode(), event.data());
                }));
    }
}
