package dev.girolane.orders.financing.rules;

import dev.girolane.money.Country;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** A company's registration number. Only Swedish ones have their check digit tested. */
public final class OrgNumber {
    /** In the sandbox, the decision on this company is left to whoever has the scope for it. */
    public static final String AWAITED_IN_SANDBOX = "5568888886";

    public static final String DECLINED_IN_SANDBOX = "5569999997";

    private OrgNumber() {}

    /** The number without separators, if it is one. */
    public static Optional<String> read(String typed, Country country) {
        String compact = typed.replaceAll("[\\h.–-]", "").toUpperCase(Locale.ROOT);
        if (!country.value().equals("SE")) {
            return Optional.of(compact).filter(number -> number.matches("[A-Z0-9]{5,20}"));
        }
        // It may be written with the century, or with the 16 that stands in for one.
        return Optional.of(compact)
                .filter(number -> number.matches("(16|19|20)?[0-9]{10}"))
                .map(number -> number.substring(number.length() - 10))
                .filter(OrgNumber::passesLuhn);
    }

    private static boolean passesLuhn(String digits) {
        return IntStream.range(0, digits.length())
                                .map(i -> (digits.charAt(i) - '0') * (2 - i % 2))
                                .map(product -> product / 10 + product % 10)
                                .sum()
                        % 10
                == 0;
    }
}
