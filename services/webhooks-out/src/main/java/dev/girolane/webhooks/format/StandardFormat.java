package dev.girolane.webhooks.format;

import jakarta.inject.Singleton;

/** Standard Webhooks: the id, the time and the body are signed together, so that a capture cannot be replayed later. */
@Singleton
final class StandardFormat implements WebhookFormat {
    @Override
    public String name() {
        return Formats.STANDARD;
    }

    @Override
    public Signed sign(Payload payload) {
        return Signed.json(Signatures.standard(payload, payload.body()), payload.body());
    }
}
