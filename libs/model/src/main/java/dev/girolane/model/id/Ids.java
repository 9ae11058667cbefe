package dev.girolane.model.id;

import java.security.SecureRandom;
import java.time.Instant;

/** Makes ids and secrets that cannot be guessed. */
public final class Ids {
    private static final String DIGITS = "0123456789abcdefghjkmnpqrstvwxyz";
    private static final int TIME_DIGITS = 11;
    private static final long LAST_SECOND = (1L << (5 * TIME_DIGITS)) / 1_000_000 - 1;
    private static final int RANDOM_DIGITS = 20;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Ids() {}

    /** The prefix, the microsecond and 100 random bits, such as {@code pay_1jv7…}. */
    public static String next(String prefix, Instant now) {
        return lowest(prefix, now) + randomDigits(RANDOM_DIGITS);
    }

    /** Sorts after every id that was made before that time, and before all others. */
    public static String lowest(String prefix, Instant time) {
        long seconds = Math.max(0, Math.min(time.getEpochSecond(), LAST_SECOND));
        long micros = seconds * 1_000_000 + time.getNano() / 1_000;
        StringBuilder id = new StringBuilder(prefix).append('_');
        for (int digit = TIME_DIGITS - 1; digit >= 0; digit--) {
            id.append(DIGITS.charAt((int) (micros >>> (5 * digit)) & 31));
        }
        return id.toString();
    }

    /** 200 random bits as letters and digits. */
    public static String secret() {
        return randomDigits(40);
    }

    public static byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    private static String randomDigits(int count) {
        StringBuilder digits = new StringBuilder(count);
        for (byte random : randomBytes(count)) {
            digits.append(DIGITS.charAt(random & 31));
        }
        return digits.toString();
    }
}
