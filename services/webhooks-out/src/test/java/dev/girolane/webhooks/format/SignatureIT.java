package dev.girolane.webhooks.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import dev.girolane.model.Mode;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.EventId;
import dev.girolane.webhooks.harness.Receiver.Received;
import dev.girolane.webhooks.harness.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.Set;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks what really arrives: by the official library, by an HMAC built here from RFC 2104, and by opening the JWE by hand. */
@QuarkusTest
class SignatureIT extends ServiceTest {
    private static final String BODY = "{\"id\":\"evt:1\",\"name\":\"Åsa ☕\"}";

    @ParameterizedTest
    @ValueSource(strings = {"standard", "dapit", "umbrella"})
    void bothSecretsSignDuringTheOverlapAndThenOnlyTheNewOne(String format) throws Exception {
        Hook hook = subscribe(merchant, ",'format':'" + format + "'");
        Received before = deliver(hook, format);
        assertThat(before.body()).isEqualTo(BODY);
        assertThat(before.header("Content-Type")).isEqualTo("application/json");
        assertThat(before.header("webhook-signature")).isEqualTo(standard(hook.secret(), before));

        String secret = rotate(hook);
        advance(Duration.ofHours(23));
        Received during = deliver(hook, format);
        assertThat(during.header("webhook-signature"))
                .isEqualTo(standard(secret, during) + " " + standard(hook.secret(), during));

        advance(Duration.ofHours(1));
        Received after = deliver(hook, format);
        assertThat(after.header("webhook-signature")).isEqualTo(standard(secret, after));
        assertThat(Long.parseLong(after.header("webhook-timestamp"))
                        - Long.parseLong(before.header("webhook-timestamp")))
                .isGreaterThanOrEqualTo(86_400);
    }

    @Test
    void aLeakedSecretCanBeWithdrawnAtOnce() throws Exception {
        Hook hook = subscribe(merchant, "");
        String secret =
                hook.post("/rotate-secret?overlap_seconds=0", 200).get("secret").asText();
        Received webhook = deliver(hook, "standard");
        assertThat(webhook.header("webhook-signature")).isEqualTo(standard(secret, webhook));
    }

    @ParameterizedTest
    @CsvSource({"stixbnk,X-Webhook-Id,X-Webhook-Signature", "walletapp,wllt-message-id,wllt-signature"})
    void signsTheBodyInHex(String format, String idHeader, String signatureHeader) throws Exception {
        Hook hook = subscribe(merchant, ",'format':'" + format + "'");
        String secret = rotate(hook);
        Received webhook = deliver(hook, format);

        assertThat(webhook.body()).isEqualTo(BODY);
        assertThat(webhook.header(idHeader)).isEqualTo("evt:1");
        assertThat(webhook.header(signatureHeader)).isEqualTo(hmac(secret, BODY));
        assertThat(webhook.header(signatureHeader + "-previous")).isEqualTo(hmac(hook.secret(), BODY));
    }

    @Test
    void leaseCloudSignsTheTimeAndTheBodyWithEachSecret() throws Exception {
        Hook hook = subscribe(merchant, ",'format':'leasecloud'");
        hook.site().answer(200, BODY);
        String secret = rotate(hook);
        long before = clock.instant().getEpochSecond();
        Received webhook = deliver(hook, "leasecloud");

        String time = webhook.header("LeaseCloud-Signature").split("[=,]")[1];
        assertThat(Long.parseLong(time)).isBetween(before, clock.instant().getEpochSecond());
        assertThat(webhook.header("LeaseCloud-Signature"))
                .isEqualTo(
                        "t=%s,v1=%s,v1=%s",
                        time, hmac(secret, time + "." + BODY), hmac(hook.secret(), time + "." + BODY));
        assertThat(webhook.header("LeaseCloud-Version")).isEqualTo("1.0.0");
    }

    @Test
    void umbrellaEncryptsWhenAsked() throws Exception {
        Hook hook = subscribe(merchant, ",'format':'umbrella','encrypted':true");
        Received webhook = deliver(hook, "umbrella");
        String[] parts = webhook.body().split("\\.");
        Base64.Decoder url = Base64.getUrlDecoder();
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                Cipher.DECRYPT_MODE,
                new SecretKeySpec(Base64.getDecoder().decode(hook.secret().substring(6)), "AES"),
                new GCMParameterSpec(128, url.decode(parts[2])));
        cipher.updateAAD(parts[0].getBytes(UTF_8));
        cipher.update(url.decode(parts[3]));

        assertThat(new String(cipher.doFinal(url.decode(parts[4])), UTF_8)).isEqualTo(BODY);
        assertThat(new String(url.decode(parts[0]), UTF_8)).isEqualTo("{\"alg\":\"dir\",\"enc\":\"A256GCM\"}");
        assertThat(webhook.header("Content-Type")).isEqualTo("text/plain");
        assertThat(webhook.header("webhook-signature")).isEqualTo(standard(hook.secret(), webhook));
    }

    private Received deliver(Hook hook, String format) {
        int before = hook.site().received().size();
        request(new WebhookRequest(new EventId("evt:1"), format, "order.updated", Set.of(Mode.SANDBOX), BODY));
        Received webhook = hook.site().await(before + 1).get(before);
        hook.afterAttempts(1);
        return webhook;
    }

    private static String rotate(Hook hook) {
        return hook.post("/rotate-secret", 200).get("secret").asText();
    }

    private static String standard(String secret, Received webhook) throws Exception {
        return new Webhook(secret)
                .sign(
                        webhook.header("webhook-id"),
                        Long.parseLong(webhook.header("webhook-timestamp")),
                        webhook.body());
    }

    private static String hmac(String secret, String message) throws GeneralSecurityException {
        return "%064x"
                .formatted(new BigInteger(1, padded(secret, 0x5c, padded(secret, 0x36, message.getBytes(UTF_8)))));
    }

    private static byte[] padded(String secret, int pad, byte[] message) throws GeneralSecurityException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        for (byte keyByte : Arrays.copyOf(secret.getBytes(UTF_8), 64)) {
            digest.update((byte) (keyByte ^ pad));
        }
        return digest.digest(message);
    }
}
