package dev.girolane.identity.mail;

import dev.girolane.database.Steps;
import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.events.delivery.MessageRequest;
import dev.girolane.events.id.AccountId;
import dev.girolane.identity.audit.Act;
import dev.girolane.messaging.Fact;
import dev.girolane.messaging.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Sends e-mail if, and only if, the transaction commits. */
@Singleton
public final class Mail {
    private final Outbox outbox;

    Mail(Outbox outbox) {
        this.outbox = outbox;
    }

    public Uni<Void> send(Act act, AccountId account, List<String> addresses, String subject, String text) {
        return Steps.each(
                addresses,
                to -> outbox.publish(
                        act.transaction(),
                        new Fact(
                                Topic.MESSAGES,
                                "message.requested",
                                Mode.LIVE,
                                account,
                                account.value(),
                                act.traceparent(),
                                new MessageRequest(
                                        MessageRequest.Channel.EMAIL,
                                        MessageRequest.Sender.PLATFORM,
                                        to,
                                        subject,
                                        text))));
    }
}
