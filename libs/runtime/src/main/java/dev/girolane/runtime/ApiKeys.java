package dev.girolane.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.model.Mode;
import dev.girolane.model.id.Ids;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * The form of an API key: its mode, 160 random bits and a keyed checksum. The checksum opens nothing. It lets a gateway tell a
 * made-up key from a new one without asking, so that a flood of the first kind does not queue ahead of the second.
 */
public final class ApiKeys {
    private static final Pattern FORM = Pattern.compile("gl_(test|live)_[0-9a-z]{40}");
    private static final int CHECKED_LENGTH = 40;

    private ApiKeys() {}

    public static String make(Mode mode, String checkSecret) {
        String start = ((mode == Mode.LIVE ? "gl_live_" : "gl_test_") + Ids.secret()).substring(0, CHECKED_LENGTH);
        return start + checksum(start, checkSecret);
    }

    public static boolean hasForm(String text) {
        return FORM.matcher(text).matches();
    }

    /** Checks the last characters of text that has the form of a key. */
    public static boolean hasRightChecksum(String key, String checkSecret) {
        return Digests.same(key.substring(CHECKED_LENGTH), checksum(key.substring(0, CHECKED_LENGTH), checkSecret));
    }

    private static String checksum(String start, String checkSecret) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(checkSecret.getBytes(UTF_8), "HmacSHA256"));
            return HexFormat.of().formatHex(mac.doFinal(start.getBytes(UTF_8)), 0, 4);
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
