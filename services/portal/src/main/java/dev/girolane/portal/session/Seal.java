package dev.girolane.portal.session;

import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.DirectDecrypter;
import com.nimbusds.jose.crypto.DirectEncrypter;
import dev.girolane.model.json.Json;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.text.ParseException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Encrypts a cookie's value as a JWE that is bound to the cookie's name. The first key seals, and any of them opens. */
@Singleton
@Startup
final class Seal {
    private final List<byte[]> keys;

    Seal(@ConfigProperty(name = "girolane.encryption-keys") List<String> base64Keys) {
        keys = base64Keys.stream()
                .map(key -> Base64.getDecoder().decode(key.strip()))
                .toList();
        if (keys.stream().anyMatch(key -> key.length != 32)) {
            throw new IllegalStateException("Each of GIROLANE_ENCRYPTION_KEYS must be 32 bytes in Base64.");
        }
    }

    String close(String name, Record value) {
        JWEObject sealed = new JWEObject(
                new JWEHeader.Builder(JWEAlgorithm.DIR, EncryptionMethod.A256GCM)
                        .subject(name)
                        .build(),
                new Payload(Json.write(value)));
        try {
            sealed.encrypt(new DirectEncrypter(keys.get(0)));
        } catch (JOSEException impossible) {
            throw new IllegalStateException(impossible);
        }
        return sealed.serialize();
    }

    <T> Optional<T> open(String name, String text, Class<T> type) {
        return keys.stream()
                .flatMap(key -> open(name, text, key).stream())
                .findFirst()
                .map(json -> Json.read(json, type));
    }

    private static Optional<String> open(String name, String text, byte[] key) {
        try {
            JWEObject sealed = JWEObject.parse(text);
            sealed.decrypt(new DirectDecrypter(key));
            return Optional.of(sealed.getPayload().toString())
                    .filter(json -> name.equals(sealed.getHeader().getSubject()));
        } catch (ParseException | JOSEException | RuntimeException notOurs) {
            // Nimbus meets some malformed headers with an unchecked exception.
            return Optional.empty();
        }
    }
}
