package dev.girolane.portal.search;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An id, or as much of its beginning as a page shows. */
record IdStart(String prefix, String digits) {
    private static final int DIGITS = 31;
    private static final Pattern TYPED = Pattern.compile("([a-z]{2,8})_([0-9a-z]{8,31})(?:…|\\.\\.\\.)?");

    static Optional<IdStart> parse(String typed) {
        Matcher parts = TYPED.matcher(typed.toLowerCase(Locale.ROOT));
        return parts.matches() ? Optional.of(new IdStart(parts.group(1), parts.group(2))) : Optional.empty();
    }

    boolean isWhole() {
        return digits.length() == DIGITS;
    }

    String text() {
        return prefix + "_" + digits;
    }

    /** The lowest id above all that start so. Lists go from the highest id down, so those come first after it. Null if there is none. */
    @Nullable
    String upperBound() {
        String rest = digits.replaceFirst("z+$", "");
        if (rest.isEmpty()) {
            return null;
        }
        int last = rest.length() - 1;
        char next =
                Character.forDigit(Character.digit(rest.charAt(last), Character.MAX_RADIX) + 1, Character.MAX_RADIX);
        return prefix + "_" + rest.substring(0, last) + next + "0".repeat(DIGITS - rest.length());
    }
}
