package dev.girolane.orders.partner.rules;

import java.util.stream.IntStream;

/** An Australian Business Number, or a New Zealand employer's IRD number. Whatever is not a digit is dropped. */
public record TaxNumber(Market market, String digits) {
    private static final int[] ABN_WEIGHTS = {10, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19};
    private static final int[] IRD_WEIGHTS = {3, 2, 7, 6, 5, 4, 3, 2};
    private static final int[] IRD_SECOND_WEIGHTS = {7, 4, 3, 2, 5, 2, 7, 6};

    public TaxNumber {
        digits = digits.replaceAll("[^0-9]", "");
    }

    public boolean hasRightCheckDigits() {
        return market == Market.AU ? isAbn() : isIrdNumber();
    }

    /** Gives the text by which it is looked up. An IRD number has the same with or without its leading zero. */
    public String key() {
        return market + digits.replaceFirst("^0+", "");
    }

    private boolean isAbn() {
        return digits.length() == 11
                && digits.charAt(0) != '0'
                && (weighted(digits, ABN_WEIGHTS) - ABN_WEIGHTS[0]) % 89 == 0;
    }

    private boolean isIrdNumber() {
        if (!digits.matches("(0?[1-9]|1[0-9])[0-9]{7}")) {
            return false;
        }
        String nine = "0".repeat(9 - digits.length()) + digits;
        int first = Math.floorMod(-weighted(nine, IRD_WEIGHTS), 11);
        return nine.charAt(8) - '0' == (first == 10 ? Math.floorMod(-weighted(nine, IRD_SECOND_WEIGHTS), 11) : first);
    }

    private static int weighted(String digits, int[] weights) {
        return IntStream.range(0, weights.length)
                .map(i -> (digits.charAt(i) - '0') * weights[i])
                .sum();
    }
}
