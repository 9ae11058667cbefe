package dev.girolane.webhooks.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The signatures that several formats share. */
final class Signatures {
    private Signatures() {}

    /** The three headers of Standard Webhooks, with a signature for each secret. */
    static Map<String, String> standard(Payload payload, String body) {
        String timestamp = Long.toString(payload.now().getEpochSecond());
        String signed = payload.id() + "." + timestamp + "." + body;
        String signatures = payload.secrets().stream()
                .map(secret -> "v1," + Base64.getEncoder().encodeToString(hmac(keyOf(secret), signed)))
                .collect(Collectors.joining(" "));
        return Map.of(
                "webhook-id", payload.id().value(), "webhook-timestamp", timestamp, "webhook-signature", signatures);
    }

    /** For a header with room for one signature. The previous secret's goes in a header beside it. */
    static Map<String, String> ofBody(Payload payload, String idHeader, String signatureHeader) {
        Map<String, String> headers = new HashMap<>();
        headers.put(idHeader, payload.id().value());
        headers.put(signatureHeader, hex(payload.secrets().get(0), payload.body()));
        payload.secrets().stream()
                .skip(1)
                .forEach(previous -> headers.put(signatureHeader + "-previous", hex(previous, payload.body())));
        return headers;
    }

    /** Keyed with the secret's text as it is. */
    static String hex(String secret, String message) {
        return HexFormat.of().formatHex(hmac(secret.getBytes(UTF_8), message));
    }

    /** The 32 bytes that follow {@code whsec_}. */
    static byte[] keyOf(String secret) {
        return Base64.getDecoder().decode(secret.substring(secret.indexOf('_') + 1));
    }

    private static byte[] hmac(byte[] key, String message) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return mac.doFinal(message.getBytes(UTF_8));
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
