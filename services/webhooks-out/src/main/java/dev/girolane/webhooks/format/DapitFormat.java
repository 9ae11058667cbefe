package dev.girolane.webhooks.format;

import dev.girolane.destination.HttpAnswer;
import dev.girolane.model.id.EventId;
import jakarta.inject.Singleton;

/** Dapit's, which only a 200 acknowledges. The original is unsigned, so it gets the standard signature. */
@Singleton
final class DapitFormat implements WebhookFormat {
    @Override
    public String name() {
        return "dapit";
    }

    @Override
    public Signed sign(Payload payload) {
        return Signed.json(Signatures.standard(payload, payload.body()), payload.body());
    }

    @Override
    public boolean isAcknowledged(HttpAnswer answer, EventId event) {
        return answer.status() == 200;
    }
}
