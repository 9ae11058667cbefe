package dev.girolane.web.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * AES-256-GCM. The first configured key seals, and any of them opens, so a key is rotated by putting a new one first.
 * Sealed text is bound to what it is for, and cannot be moved to another row.
 */
@Singleton
@Startup
public final class Vault {
    private static final int NONCE_BYTES = 12;

    private final Map<String, SecretKey> keys = new LinkedHashMap<>();

    public Vault(@ConfigProperty(name = "girolane.encryption-keys") List<String> base64Keys) {
        for (String encoded : base64Keys) {
            byte[] key = Base64.getDecoder().decode(encoded.strip());
            if (key.length != 32) {
                throw new IllegalStateException("Each of GIROLANE_ENCRYPTION_KEYS must be 32 bytes in Base64.");
            }
            keys.put(Digests.sha256(encoded.strip()).substring(0, 8), new SecretKeySpec(key, "AES"));
        }
    }

    public String seal(String secret, String purpose) {
        String keyId = keys.keySet().iterator().next();
        byte[] nonce = Ids.randomBytes(NONCE_BYTES);
        Base64.Encoder base64 = Base64.getEncoder();
        return keyId + "." + base64.encodeToString(nonce) + "."
                + base64.encodeToString(crypt(Cipher.ENCRYPT_MODE, keyId, nonce, purpose, secret.getBytes(UTF_8)));
    }

    public String open(String sealed, String purpose) {
        String[] parts = sealed.split("\\.");
        Base64.Decoder base64 = Base64.getDecoder();
        return new String(
                crypt(Cipher.DECRYPT_MODE, parts[0], base64.decode(parts[1]), purpose, base64.decode(parts[2])), UTF_8);
    }

    private byte[] crypt(int direction, String keyId, byte[] nonce, String purpose, byte[] input) {
        SecretKey key = keys.get(keyId);
        if (key == null) {
            throw new IllegalStateException("The key " + keyId + " is no longer among GIROLANE_ENCRYPTION_KEYS.");
        }
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(direction, key, new GCMParameterSpec(128, nonce));
            cipher.updateAAD(purpose.getBytes(UTF_8));
            return cipher.doFinal(input);
        } catch (GeneralSecurityException failure) {
            throw new IllegalStateException("A stored secret does not open with its key.", failure);
        }
    }
}
