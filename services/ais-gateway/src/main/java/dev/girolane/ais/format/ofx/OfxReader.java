package dev.girolane.ais.format.ofx;

import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.Values;
import dev.girolane.money.Money;
import dev.girolane.tables.BoundedReader;
import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Currency;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

/** Streams through a file's statements, and drops each transaction from memory once it is read. */
public final class OfxReader {
    private static final Pattern START =
            Pattern.compile("(?i)OFXHEADER\\s*:|(<\\?xml[^>]*>\\s*)?(<\\?OFX\\s|<OFX[\\s>])");

    private final Options options;
    private final StatementHandler handler;
    private @Nullable Open open;
    private boolean found;

    private record Open(Element element, Currency currency) {}

    private OfxReader(Options options, StatementHandler handler) {
        this.options = options;
        this.handler = handler;
    }

    public static boolean recognises(String head) {
        return START.matcher(head).lookingAt();
    }

    public static void read(TextFile file, Options options, StatementHandler handler) throws IOException {
        OfxReader reader = new OfxReader(options, handler);
        try (BoundedReader text = new BoundedReader(file.open());
                StreamParser parser = new StreamParser(Parser.xmlParser().setTrackPosition(true)).parse(text, "")) {
            for (Iterator<Element> elements = parser.iterator(); elements.hasNext(); ) {
                Element element = elements.next();
                if (reader.take(element)) {
                    if (element.previousSibling() instanceof TextNode space && space.isBlank()) {
                        space.remove();
                    }
                    element.remove();
                    text.endOfRecord();
                }
            }
        } catch (UncheckedIOException failure) {
            throw new IOException(failure);
        }
        if (!reader.found) {
            throw new UnreadableFile("This OFX file holds no statement of a bank account or a card.");
        }
    }

    /** Takes an element that is complete, and returns whether it is needed no more. */
    private boolean take(Element element) {
        Aggregate aggregate = new Aggregate(element);
        if (isStatement(element)) {
            aggregate.requireClosed();
            end(aggregate, start(element));
            return true;
        }
        if (!element.nameIs("stmttrn")) {
            return false;
        }
        aggregate.requireClosed();
        Element statement = element.parents().stream()
                .filter(OfxReader::isStatement)
                .findFirst()
                .orElseThrow(() -> new UnreadableFile(
                        aggregate.line(), "this transaction is in no statement of a bank account or a card."));
        OfxEntries.read(aggregate, start(statement))
                .ifPresentOrElse(handler::entry, () -> handler.warn("Entries that are not yet booked were left out."));
        return true;
    }

    /** Starts a statement unless it is open already, and returns its currency. */
    private Currency start(Element element) {
        if (open != null && open.element().equals(element)) {
            return open.currency();
        }
        Aggregate statement = new Aggregate(element);
        String named = statement.text("CURDEF");
        Currency currency = named.isEmpty() && options.currency() != null
                ? options.currency()
                : Values.currency(statement.line(), named);
        String account = statement.text(element.nameIs("stmtrs") ? "BANKACCTFROM" : "CCACCTFROM", "ACCTID");
        handler.start(new StatementHandler.Header(account.isEmpty() ? null : account, "", false, false));
        open = new Open(element, currency);
        found = true;
        return currency;
    }

    /** Many banks give the balance of the day of the download. It closes the statement only if the list goes up to that day. */
    private void end(Aggregate statement, Currency currency) {
        StatementHandler.Balance closing = null;
        try {
            Money amount = statement.money(currency, "LEDGERBAL", "BALAMT");
            LocalDate day = statement.day("LEDGERBAL", "DTASOF");
            if (day.equals(statement.day("BANKTRANLIST", "DTEND"))) {
                closing = new StatementHandler.Balance(amount, day);
            } else {
                handler.warn(
                        "The balance is that of " + day + ", when the statement does not end, so it was not used.");
            }
        } catch (UnreadableFile missing) {
            handler.warn("A statement has no balance with a date, or does not say when it ends.");
        }
        handler.end(null, closing);
        open = null;
    }

    private static boolean isStatement(Element element) {
        return element.nameIs("stmtrs") || element.nameIs("ccstmtrs");
    }
}
