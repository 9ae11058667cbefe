package dev.girolane.identity.mail;

import dev.girolane.database.Steps;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.language.Words;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;

/** Sends e-mail if, and only if, the transaction commits. */
@Singleton
public final class Mail {
    private final Outbox outbox;
    private final boolean singleCompany;

    Mail(Outbox outbox, Platform platform) {
        this.outbox = outbox;
        this.singleCompany = platform.singleCompany();
    }

    /** @param write is given the words of each recipient's language */
    public Uni<Void> send(
            AuditedTransaction audited, AccountId account, List<Recipient> recipients, Function<Words, Letter> write) {
        return Steps.each(recipients, to -> {
            Letter letter = write.apply(to.language().words(singleCompany));
            return outbox.publish(
                    audited.transaction(),
                    new OutboxEvent(
                            EventType.MESSAGE_REQUESTED,
                            Mode.LIVE,
                            account,
                            account.value(),
                            audited.traceparent(),
                            new MessageRequest(
                                    MessageRequest.Channel.EMAIL,
                                    MessageRequest.Sender.PLATFORM,
                                    to.email(),
                                    letter.subject(),
                                    letter.text())));
        });
    }
}
