package dev.girolane.ais.format.mt940;

import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A first reading, which tells the bank's fields from a payer's text. The format has no escaping, so a text that is wrapped can
 * start a line with any tag. Such a line is text if no such field can stand there. Otherwise the {@link Tally} decides.
 */
final class FieldScan {
    /** What ends a statement, in the order in which it can come. */
    private static final List<String> ENDINGS = List.of("90D", "90C", "62F", "62M", Line.END);

    private static final int MOST_ENDING_LINES = 200;

    private final Options options;
    private final StatementHandler handler;
    private final boolean atSigns;
    private final BitSet text = new BitSet();
    private final Set<String> freeTextTypes = new HashSet<>();

    /** The lines that seem to end the statement. If the statement goes on after them, they were a payer's text. */
    private final List<Line> ending = new ArrayList<>();

    private Line before = Line.of(0, "");
    private @Nullable Line wrappedEnding;

    /** In an interim report, a line that is either a wrapped time or the next report's field 20. The next field tells which. */
    private @Nullable Line timeOrReport;

    private boolean padded;
    private boolean report;
    private String account = "";
    private @Nullable Currency currency;
    private StatementHandler.@Nullable Balance opening;
    private @Nullable Tally tally;
    private @Nullable Tally previous;
    private @Nullable ScannedEntry entry;
    private @Nullable ScannedEntry host;
    private boolean afterText;

    /** An entry, where it stands and what follows it. */
    private static final class ScannedEntry {
        private final Line line;
        private final Line before;
        private final Fields.Entry field;
        private final boolean afterText;
        private @Nullable String narrative;

        ScannedEntry(Line line, Line before, Fields.Entry field, boolean afterText) {
            this.line = line;
            this.before = before;
            this.field = field;
            this.afterText = afterText;
        }
    }

    private FieldScan(Options options, StatementHandler handler, boolean atSigns) {
        this.options = options;
        this.handler = handler;
        this.atSigns = atSigns;
        this.currency = options.currency();
    }

    static FieldScan of(TextFile file, Options options, StatementHandler handler) throws IOException {
        FieldScan scan = new FieldScan(options, handler, Line.breaksAtSigns(file.head()));
        Line.each(file, scan::take);
        if (scan.timeOrReport != null) {
            scan.text.set(scan.timeOrReport.number());
        }
        scan.endStatement();
        return scan;
    }

    boolean startsField(Line line) {
        return !line.tag().isEmpty() && !text.get(line.number());
    }

    /** Whether the bank gives credits of this type a free text, so that a layout in one is the payer's own invention. */
    boolean hasFreeText(String type) {
        return freeTextTypes.contains(type);
    }

    private void take(Line line) {
        if (timeOrReport != null && !line.is("")) {
            if (line.is("20", "61", "86", "90D", "90C", Line.END)) {
                text.set(timeOrReport.number());
                afterText = true;
                ending.clear();
                wrappedEnding = null;
            }
            timeOrReport = null;
        }
        Set<Integer> vouched = options.textLines();
        if (vouched != null && vouched.contains(line.number())) {
            text.set(line.number());
        } else if (tally == null) {
            inHeader(line);
        } else if (ending.isEmpty()) {
            amongEntries(line, tally);
        } else {
            inEnding(line, tally);
        }
        before = line;
    }

    private void inHeader(Line line) {
        switch (line.tag()) {
            case "25" -> {
                account = line.value().strip();
                padded = line.isFull() && line.whole().endsWith(" ");
            }
            case "13", "13D" -> report = true;
            case "34F" -> {
                currency = Fields.currency(line);
                report = true;
            }
            case "60F", "60M" -> {
                opening = Fields.balance(line);
                currency = opening.amount().currency();
            }
            case "61" -> {
                tally = new Tally(account, opening);
                entry = new ScannedEntry(line, before, Fields.entry(line, currency), false);
            }
            case "62F", "62M" -> {
                tally = new Tally(account, opening);
                ending.add(line);
            }
            case "20" -> report = false;
            default -> {}
        }
    }

    private void amongEntries(Line line, Tally open) {
        if (line.is("61")) {
            startEntry(line, open);
        } else if (line.is("86", "NS", "")) {
            afterText = true;
            if (entry != null && entry.narrative == null && !line.is("")) {
                entry.narrative = line.is("86") ? line.value() : "";
            }
        } else if (line.endsTimeOf(before) && open.isInterim() && line.is("20")) {
            timeOrReport = line;
            extendEnding(line);
        } else if (line.endsTimeOf(before)) {
            text.set(line.number());
        } else if (open.isInterim()
                ? line.is("90D", "90C", "20", Line.END) || (!report && line.is("62F", "62M"))
                : line.is("62F", "62M")) {
            extendEnding(line);
        } else {
            readAsText(line, open);
        }
    }

    private void startEntry(Line line, Tally open) {
        Fields.Entry field;
        try {
            field = Fields.entry(line, currency);
        } catch (UnreadableFile broken) {
            text.set(line.number());
            if (!open.isInterim() || !before.isFull()) {
                open.assumeText(broken);
            }
            return;
        }
        boolean doubtful = afterText || (entry != null && entry.afterText) || line.isSupplementaryTo(before);
        endEntry(open);
        entry = new ScannedEntry(line, before, field, doubtful);
    }

    private void inEnding(Line line, Tally open) {
        boolean closed = endingHas("62F", "62M") || (open.isInterim() && endingHas(Line.END));
        if ((endingHas("20") && line.is("25", "28", "28C", "34F", "13D", "60F", "60M"))
                || (closed && line.is("25", "60F", "60M"))) {
            if (wrappedEnding != null && options.textLines() == null) {
                throw Tally.doubt(wrappedEnding, "another statement seems to start after it");
            }
            endStatement();
            inHeader(line);
        } else if (line.is("61", "62F", "62M") || (open.isInterim() && repeatsEnding(line))) {
            ending.forEach(earlier -> readAsText(earlier, open));
            ending.clear();
            wrappedEnding = null;
            amongEntries(line, open);
        } else if (!line.is("") && ending.size() < MOST_ENDING_LINES) {
            extendEnding(line);
        }
    }

    private boolean repeatsEnding(Line line) {
        int place = ENDINGS.indexOf(line.tag());
        boolean envelope = line.is(Line.END) && !line.whole().strip().startsWith("-");
        return place >= 0 && !envelope && ending.stream().anyMatch(earlier -> ENDINGS.indexOf(earlier.tag()) >= place);
    }

    private void extendEnding(Line line) {
        if (ending.isEmpty() && !padded && line.isWrappedAfter(before)) {
            wrappedEnding = line;
        }
        ending.add(line);
    }

    private boolean endingHas(String... tags) {
        return ending.stream().anyMatch(line -> line.is(tags));
    }

    private void readAsText(Line line, Tally open) {
        text.set(line.number());
        afterText = true;
        if (!open.isInterim() && line.is("20", "25", "60F", "60M", "62F", "62M")) {
            open.assumeText(Tally.doubt(line, "the statement does not add up without it, as when a file is cut short"));
        }
    }

    private void endEntry(Tally open) {
        if (entry == null) {
            return;
        }
        Candidate.Doubt doubt = host == null || !entry.afterText ? Candidate.Doubt.SLIGHT : doubt(entry, host);
        open.add(
                new Candidate(
                        entry.line.number(), UnreadableFile.quote(entry.line.whole()), entry.field.booked(), doubt),
                entry.afterText && !entry.field.expected());
        if (doubt == Candidate.Doubt.SLIGHT) {
            host = entry;
            if (entry.field.booked() > 0 && entry.narrative != null && Narrative.isFree(entry.narrative)) {
                freeTextTypes.add(entry.field.type());
            }
        }
        afterText = false;
        entry = null;
    }

    /**
     * Where a bank wraps at a fixed width, a forged line either fills that width, or is the text's last and has no text of its own.
     *
     * @param host the latest entry that raised no doubt, whose text this may be
     */
    private Candidate.Doubt doubt(ScannedEntry scanned, ScannedEntry host) {
        boolean bare = scanned.narrative == null && host.narrative != null;
        if (scanned.line.isWrappedAfter(scanned.before) || (bare && scanned.before.isFull())) {
            return Candidate.Doubt.WRAPPED;
        }
        boolean laidOut = scanned.narrative != null && !Narrative.isFree(scanned.narrative);
        boolean unreferenced = scanned.field.bankReference() == null && host.field.bankReference() != null;
        boolean inPlaceOfName = scanned.line.isSupplementaryTo(scanned.before) && scanned.narrative != null;
        return bare || inPlaceOfName || (!laidOut && (unreferenced || (atSigns && host.field.booked() > 0)))
                ? Candidate.Doubt.ODD
                : Candidate.Doubt.SLIGHT;
    }

    private void endStatement() {
        Tally ended = tally;
        if (ended == null) {
            return;
        }
        endEntry(ended);
        for (Line line : ending) {
            if (line.is("62F", "62M")) {
                ended.close(line);
            } else if (ended.isInterim() && line.is("90C", "90D") && wrappedEnding == null) {
                Fields.total(line).ifPresent(total -> ended.total(total.minorUnits()));
            }
        }
        boolean cutShort = !ended.isInterim() && ending.isEmpty();
        Set<Integer> vouched = options.textLines();
        if (vouched != null && !vouched.isEmpty() && !cutShort) {
            ended.requireNoExcess();
        } else if (vouched == null && !cutShort) {
            if (previous != null) {
                previous.requireTrueEnd(ended);
            }
            for (Candidate forged : ended.judge()) {
                text.set(forged.line());
                handler.warn(
                        "Line " + forged.line()
                                + " looks like an entry. The balances show that it is a payer's text, and it was read as that.");
            }
        }
        previous = ended;
        tally = null;
        opening = null;
        host = null;
        wrappedEnding = null;
        report = false;
        ending.clear();
    }
}
