package dev.girolane.ebics;

import java.time.Instant;

/** A subscriber's three keys. */
public record UserKeys(OwnKey signature, OwnKey authentication, OwnKey encryption) {
    public static UserKeys generate(String userId, Instant now) {
        return new UserKeys(
                OwnKey.generate(KeyUse.SIGNATURE, userId, now),
                OwnKey.generate(KeyUse.AUTHENTICATION, userId, now),
                OwnKey.generate(KeyUse.ENCRYPTION, userId, now));
    }

    public KnownKey known(KeyUse use) {
        return switch (use) {
            case SIGNATURE -> signature.known();
            case AUTHENTICATION -> authentication.known();
            case ENCRYPTION -> encryption.known();
        };
    }
}
