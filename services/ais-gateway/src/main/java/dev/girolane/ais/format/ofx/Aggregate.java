package dev.girolane.ais.format.ofx;

import dev.girolane.ais.format.Values;
import dev.girolane.money.Money;
import dev.girolane.tables.Dates;
import dev.girolane.tables.UnreadableFile;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import org.jsoup.nodes.Element;

/** An element that holds others. An element that is left open swallows those after it, so fields are looked for at any depth. */
record Aggregate(Element element) {
    private static final int DATE_LENGTH = 8;

    long line() {
        return element.sourceRange().start().lineNumber();
    }

    /** Returns the text of the first field at the end of a path of names, or an empty string. */
    String text(String... path) {
        Element found = element;
        for (String name : path) {
            found = found.getElementsByTag(name).first();
            if (found == null) {
                return "";
            }
        }
        return found.ownText();
    }

    /** Reads a day as the bank wrote it, and ignores any time and zone. */
    LocalDate day(String... path) {
        String text = text(path);
        try {
            return Dates.plausible(
                    line(),
                    LocalDate.parse(
                            text.substring(0, Math.min(DATE_LENGTH, text.length())), DateTimeFormatter.BASIC_ISO_DATE));
        } catch (DateTimeException wrong) {
            throw new UnreadableFile(
                    line(),
                    path[path.length - 1] + " needs a date such as 20270131, and has " + UnreadableFile.quote(text)
                            + ".");
        }
    }

    /** OFX allows a point or a comma for the decimal mark, and no mark of thousands. */
    Money money(Currency currency, String... path) {
        String text = text(path).replace(',', '.');
        boolean negative = text.startsWith("-");
        return Values.money(line(), negative ? text.substring(1) : text, currency, negative);
    }

    /** The parser closes what the file left open, which for an aggregate means that its end is missing. */
    void requireClosed() {
        if (!element.endSourceRange().isTracked() || element.endSourceRange().isImplicit()) {
            throw new UnreadableFile(line(), element.tagName() + " is never closed. Is the file cut short?");
        }
    }
}
