package dev.girolane.webhooks.delivery;

import static java.util.Objects.requireNonNull;

import dev.girolane.destination.HttpPost;
import dev.girolane.destination.HttpSender;
import dev.girolane.web.secret.Vault;
import dev.girolane.webhooks.dispatch.ClaimedDelivery;
import dev.girolane.webhooks.dispatch.Courier;
import dev.girolane.webhooks.dispatch.Outcome;
import dev.girolane.webhooks.endpoint.Endpoint;
import dev.girolane.webhooks.format.Formats;
import dev.girolane.webhooks.format.Payload;
import dev.girolane.webhooks.format.Signed;
import dev.girolane.webhooks.format.WebhookFormat;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

@Singleton
final class WebhookCourier implements Courier {
    private final Formats formats;
    private final HttpSender sender;
    private final Vault vault;
    private final Clock clock;

    WebhookCourier(Formats formats, HttpSender sender, Vault vault, Clock clock) {
        this.formats = formats;
        this.sender = sender;
        this.vault = vault;
        this.clock = clock;
    }

    @Override
    public boolean carries(ClaimedDelivery delivery) {
        return delivery.endpoint() != null;
    }

    @Override
    public Uni<Outcome> attempt(ClaimedDelivery delivery) {
        Endpoint endpoint = requireNonNull(delivery.endpoint());
        WebhookFormat format = formats.named(endpoint.format());
        Instant now = clock.instant();
        Signed signed = format.sign(new Payload(
                delivery.event(),
                delivery.body(),
                endpoint.signingSecrets(vault, now),
                endpoint.subscription().encrypted(),
                now));
        URI url = Optional.ofNullable(delivery.callbackUrl())
                .orElseGet(() -> requireNonNull(endpoint.subscription().url()));
        return sender.post(new HttpPost(url, signed.headers(), signed.body(), format.timeLimit()))
                .map(answer -> Outcome.answered(
                        format.isAcknowledged(answer, delivery.event())
                                ? Outcome.Verdict.ACKNOWLEDGED
                                : Outcome.Verdict.TRY_AGAIN,
                        answer.status(),
                        answer.body()));
    }

    @Override
    public Optional<Duration> waitAfter(ClaimedDelivery delivery) {
        return formats.named(requireNonNull(delivery.endpoint()).format()).waitAfter(delivery.attempt());
    }
}
