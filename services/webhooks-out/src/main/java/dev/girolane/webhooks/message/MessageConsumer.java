package dev.girolane.webhooks.message;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Inbox;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.id.AccountId;
import dev.girolane.webhooks.dispatch.Dispatcher;
import dev.girolane.webhooks.sender.PlatformSenders;
import dev.girolane.webhooks.sender.Senders;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Queues each message that a service asks for, or keeps it. */
@Singleton
final class MessageConsumer {
    private final Inbox inbox;
    private final KeptMessages kept;
    private final LiveMessages live;
    private final Senders senders;
    private final Dispatcher dispatcher;
    private final boolean keepWithoutSender;

    MessageConsumer(
            Inbox inbox,
            KeptMessages kept,
            LiveMessages live,
            Senders senders,
            Dispatcher dispatcher,
            PlatformSenders platform) {
        this.inbox = inbox;
        this.kept = kept;
        this.live = live;
        this.senders = senders;
        this.dispatcher = dispatcher;
        this.keepWithoutSender = platform.keepMessagesWithoutSender();
    }

    @Incoming("messages")
    Uni<Void> onMessages(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "messages",
                records,
                MessageRequest.class,
                (transaction, events) -> Steps.each(events, event -> accept(transaction, event)));
    }

    private Uni<Integer> accept(Transaction transaction, CloudEvent<MessageRequest> event) {
        AccountId account = requireNonNull(event.accountid(), "accountid");
        dispatcher.wakeAfterCommit(transaction);
        return isToBeSent(transaction, account, event)
                .chain(send -> send
                        ? live.queue(transaction, account, event)
                        : kept.keep(transaction, account, event.mode(), event.subject(), event.data()));
    }

    private Uni<Boolean> isToBeSent(Transaction transaction, AccountId account, CloudEvent<MessageRequest> event) {
        if (event.mode() == Mode.SANDBOX) {
            return Steps.just(false);
        }
        return keepWithoutSender ? senders.canSend(transaction, account, event.data()) : Steps.just(true);
    }
}
