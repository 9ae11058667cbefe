package dev.girolane.webhooks.format;

import jakarta.inject.Singleton;

/** StixBNK's: a hex HMAC of the body. */
@Singleton
final class StixbnkFormat implements WebhookFormat {
    @Override
    public String name() {
        return "stixbnk";
    }

    @Override
    public Signed sign(Payload payload) {
        return Signed.json(Signatures.ofBody(payload, "X-Webhook-Id", "X-Webhook-Signature"), payload.body());
    }
}
