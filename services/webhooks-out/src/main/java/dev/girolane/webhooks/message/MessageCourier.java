package dev.girolane.webhooks.message;

import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.webhooks.dispatch.ClaimedDelivery;
import dev.girolane.webhooks.dispatch.Courier;
import dev.girolane.webhooks.dispatch.Outcome;
import dev.girolane.webhooks.format.RetrySchedule;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;

@Singleton
final class MessageCourier implements Courier {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(20);

    private final LiveMessages messages;
    private final SendEmail email;
    private final SendSms sms;

    MessageCourier(LiveMessages messages, SendEmail email, SendSms sms) {
        this.messages = messages;
        this.email = email;
        this.sms = sms;
    }

    @Override
    public boolean carries(ClaimedDelivery delivery) {
        return delivery.endpoint() == null;
    }

    @Override
    public Uni<Outcome> attempt(ClaimedDelivery delivery) {
        MessageRequest message = messages.open(delivery);
        Uni<Outcome> sent = switch (message.channel()) {
            case EMAIL -> email.send(delivery, message);
            case SMS -> sms.send(delivery.account(), message);
        };
        return sent.ifNoItem().after(TIME_LIMIT).fail();
    }

    @Override
    public Optional<Duration> waitAfter(ClaimedDelivery delivery) {
        return RetrySchedule.DEFAULT.waitAfter(delivery.attempt());
    }
}
