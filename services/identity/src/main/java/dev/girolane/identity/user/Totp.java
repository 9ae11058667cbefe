package dev.girolane.identity.user;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.eatthepath.otp.TimeBasedOneTimePasswordGenerator;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import dev.girolane.web.secret.Vault;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.security.InvalidKeyException;
import java.time.Clock;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.encoders.Base32;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** RFC 6238 codes, as authenticator apps make them: six digits every 30 seconds. */
@Singleton
public final class Totp {
    private static final int STEP_SECONDS = 30;
    private static final TimeBasedOneTimePasswordGenerator CODES = new TimeBasedOneTimePasswordGenerator();

    private final Vault vault;
    private final Clock clock;

    @Schema(name = "TotpEnrolment")
    public record Enrolment(
            @Schema(description = "In Base32.") String secret,
            @Schema(description = "To show as a QR code.") String otpauthUri) {
        @Override
        public String toString() {
            return "Enrolment[hidden]";
        }
    }

    Totp(Vault vault, Clock clock) {
        this.vault = vault;
        this.clock = clock;
    }

    Enrolment enrol(User user) {
        String secret = Base32.toBase32String(Ids.randomBytes(20));
        user.resetTotp(vault.seal(secret, purpose(user)));
        return new Enrolment(
                secret,
                "otpauth://totp/Girolane:" + URLEncoder.encode(user.email(), UTF_8) + "?issuer=Girolane&secret="
                        + secret);
    }

    /** For a locked user. The codes before and after the present one count too, since clocks differ. */
    public boolean accept(User user, String typed) {
        String sealed = user.sealedTotpSecret();
        if (sealed == null) {
            return false;
        }
        String secret = vault.open(sealed, purpose(user));
        long now = clock.instant().getEpochSecond() / STEP_SECONDS;
        OptionalLong step = LongStream.rangeClosed(now - 1, now + 1)
                .filter(candidate -> Digests.same(
                        codeAt(secret, Instant.ofEpochSecond(candidate * STEP_SECONDS)), typed.replace(" ", "")))
                .max();
        return step.isPresent() && user.useTotpStep(step.getAsLong());
    }

    public static String codeAt(String secret, Instant time) {
        try {
            return CODES.generateOneTimePasswordString(
                    new SecretKeySpec(Base32.decode(secret), CODES.getAlgorithm()), time, Locale.ROOT);
        } catch (InvalidKeyException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static String purpose(User user) {
        return "totp:" + user.id();
    }
}
