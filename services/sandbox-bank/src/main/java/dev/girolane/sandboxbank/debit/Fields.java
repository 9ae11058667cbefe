package dev.girolane.sandboxbank.debit;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The texts in a file's header, in a block or in a debit, by their paths. Each getter refuses what the scheme's rules do not allow. */
final class Fields {
    private static final int MOST = 100;
    private static final Pattern CHARACTERS = Pattern.compile("[A-Za-z0-9/?:().,'+ -]*");
    private static final Pattern AMOUNT = Pattern.compile("\\d{1,16}(\\.\\d{1,2})?");
    private static final int LONGEST_ID = 35;

    private final Map<String, String> texts = new HashMap<>();
    private final String place;

    Fields(String element, int line) {
        this.place = element + " at line " + line;
    }

    void add(String path, String text) {
        if (!CHARACTERS.matcher(text).matches()) {
            throw refusal("RR10", path, "has a character that SEPA does not allow");
        }
        if ((texts.putIfAbsent(path, text) != null && !path.endsWith("/AdrLine")) || texts.size() > MOST) {
            throw refusal(FileRefused.FORMAT, path, "is one element too many");
        }
    }

    String textOr(String path, String otherwise, int longest) {
        String text = texts.getOrDefault(path, otherwise);
        if (text.length() > longest) {
            throw refusal(FileRefused.FORMAT, path, "has more than " + longest + " characters");
        }
        return text;
    }

    String text(String path, int longest) {
        String text = textOr(path, "", longest);
        if (text.isBlank()) {
            throw refusal(FileRefused.FORMAT, path, "is missing");
        }
        return text;
    }

    String id(String path) {
        String id = text(path, LONGEST_ID);
        if (id.startsWith("/") || id.endsWith("/") || id.contains("//")) {
            throw refusal(FileRefused.FORMAT, path, "starts or ends with a slash, or has two in a row");
        }
        return id;
    }

    String oneOf(String path, String... allowed) {
        String text = text(path, LONGEST_ID);
        if (!List.of(allowed).contains(text)) {
            throw refusal(FileRefused.FORMAT, path, "must be " + String.join(" or ", allowed));
        }
        return text;
    }

    long cents(String path) {
        String text = text(path, LONGEST_ID);
        if (!AMOUNT.matcher(text).matches()) {
            throw refusal("AM12", path, "is no amount in euros");
        }
        return new BigDecimal(text).movePointRight(2).longValueExact();
    }

    LocalDate day(String path) {
        try {
            return LocalDate.parse(text(path, "2027-01-31".length()));
        } catch (DateTimeParseException noDay) {
            throw refusal("DT01", path, "is no date");
        }
    }

    void requireTotals(List<DebitFile.Item> items) {
        if (items.isEmpty() || !text("NbOfTxs", LONGEST_ID).equals(Integer.toString(items.size()))) {
            throw refusal("AM18", "NbOfTxs", "is not the number of debits");
        }
        if (cents("CtrlSum")
                != items.stream().mapToLong(item -> item.terms().amount()).sum()) {
            throw refusal("AM10", "CtrlSum", "is not the sum of the debits");
        }
    }

    FileRefused refusal(String code, String path, String words) {
        return new FileRefused(code, place + ": " + path + " " + words);
    }
}
