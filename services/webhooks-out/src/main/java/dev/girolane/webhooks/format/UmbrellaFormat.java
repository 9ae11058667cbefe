package dev.girolane.webhooks.format;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.jose4j.jwe.ContentEncryptionAlgorithmIdentifiers;
import org.jose4j.jwe.JsonWebEncryption;
import org.jose4j.jwe.KeyManagementAlgorithmIdentifiers;
import org.jose4j.keys.AesKey;
import org.jose4j.lang.JoseException;

/** Umbrella's: plain JSON or a compact JWE, to be answered within 10 s. The original is unsigned, so it gets the standard signature. */
@Singleton
final class UmbrellaFormat implements WebhookFormat {
    private static final RetrySchedule RETRIES = RetrySchedule.exactly(10, 100, 1_000, 10_000, 30_000, 40_000);

    @Override
    public String name() {
        return "umbrella";
    }

    @Override
    public Signed sign(Payload payload) {
        String body = payload.encrypted() ? encrypt(payload) : payload.body();
        return Signed.as(
                payload.encrypted() ? "text/plain" : "application/json", Signatures.standard(payload, body), body);
    }

    @Override
    public Optional<Duration> waitAfter(int failedAttempts) {
        return RETRIES.waitAfter(failedAttempts);
    }

    @Override
    public Duration timeLimit() {
        return Duration.ofSeconds(10);
    }

    @Override
    public boolean canEncrypt() {
        return true;
    }

    private static String encrypt(Payload payload) {
        JsonWebEncryption encryption = new JsonWebEncryption();
        encryption.setAlgorithmHeaderValue(KeyManagementAlgorithmIdentifiers.DIRECT);
        encryption.setEncryptionMethodHeaderParameter(ContentEncryptionAlgorithmIdentifiers.AES_256_GCM);
        encryption.setKey(new AesKey(Signatures.keyOf(payload.secrets().get(0))));
        encryption.setPayload(payload.body());
        try {
            return encryption.getCompactSerialization();
        } catch (JoseException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
