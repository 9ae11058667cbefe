package dev.girolane.ais.format.mt940;

import dev.girolane.ais.entry.DebitFacts;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.entry.TransactionCode;
import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a file field by field, once a {@link FieldScan} has found which lines are fields. */
public final class Mt940Reader {
    private static final Pattern FIELD = Pattern.compile("(?m)(^|@@|\\{4:)[ \\t]*:(20|25|60F|61):");
    private static final Pattern CELLS = Pattern.compile("[,;|\\t]");
    private static final Pattern GERMAN_ACCOUNT = Pattern.compile("(.*/)?DE\\d\\d.*|\\d{8}/.*|[A-Z]{4}DE\\w{2,5}/.*");
    private static final Set<String> CHARGES_AND_INTEREST = Set.of("CHG", "INT", "COM");
    private static final int MOST_LINES = 200;
    private static final int LONGEST_LINE = 2_000;

    private final StatementHandler handler;
    private final FieldScan scan;
    private final List<String> supplementary = new ArrayList<>();
    private final List<String> narrative = new ArrayList<>();
    private String tag = "";
    private int lastLine;
    private String label = "";
    private @Nullable String account;
    private StatementHandler.@Nullable Balance opening;
    private @Nullable Currency currency;
    private boolean open;
    private Fields.@Nullable Entry pending;

    private Mt940Reader(StatementHandler handler, FieldScan scan, @Nullable Currency currency) {
        this.handler = handler;
        this.scan = scan;
        this.currency = currency;
    }

    /** Returns whether the file is MT940. A tag that follows rows of cells is a payer's text in a CSV file. */
    public static boolean recognises(String head) {
        Matcher field = FIELD.matcher(head);
        return field.find()
                && head.substring(0, field.start() + 1)
                                .lines()
                                .filter(CELLS.asPredicate())
                                .count()
                        < 2;
    }

    public static void read(TextFile file, Options options, StatementHandler handler) throws IOException {
        Mt940Reader reader = new Mt940Reader(handler, FieldScan.of(file, options, handler), options.currency());
        Line.each(file, reader::take);
        reader.endStatement(null);
    }

    private void take(Line line) {
        lastLine = line.number();
        if (!scan.startsField(line)) {
            keep(line.whole());
            return;
        }
        tag = line.tag();
        switch (tag) {
            case "20" -> {
                endStatement(null);
                label = line.value().strip();
            }
            case "25" -> {
                if (opening == null) {
                    endStatement(null);
                }
                account = line.value().strip();
            }
            case "28", "28C" -> label = label + " " + line.value().strip();
            case "34F" -> currency = Fields.currency(line);
            case "60F", "60M" -> {
                endStatement(null);
                opening = Fields.balance(line);
                currency = opening.amount().currency();
                start();
            }
            case "61" -> {
                endEntry();
                start();
                pending = Fields.entry(line, currency);
            }
            case "86", "NS" -> keep(line.value());
            case "62F", "62M" -> endStatement(Fields.balance(line));
            default -> endEntry();
        }
    }

    private void keep(String text) {
        List<String> lines = tag.equals("61") ? supplementary : narrative;
        if (pending != null && lines.size() < MOST_LINES) {
            lines.add(text.substring(0, Math.min(text.length(), LONGEST_LINE)));
        }
    }

    /** Starts a statement. One with no opening balance is an interim report (MT942), which lists only some entries. */
    private void start() {
        if (!open) {
            handler.start(new StatementHandler.Header(account, label, opening == null, false));
            open = true;
        }
    }

    private void endStatement(StatementHandler.@Nullable Balance closing) {
        endEntry();
        if (open && opening != null && closing == null) {
            throw new UnreadableFile(
                    lastLine,
                    "the statement " + UnreadableFile.quote(label)
                            + " ends with no closing balance (:62F:). Is the file cut short?");
        }
        if (open) {
            handler.end(opening, closing);
        }
        open = false;
        opening = null;
    }

    private void endEntry() {
        if (pending != null && !pending.expected()) {
            boolean credit = pending.amount().isPositive();
            Narrative said = credit && scan.hasFreeText(pending.type())
                    ? Narrative.free(narrative)
                    : Narrative.of(narrative, credit);
            String text = said.text() + " " + pending.ownReference() + " " + String.join(" ", supplementary);
            handler.entry(new SourceEntry(
                    pending.bankReference(),
                    pending.valueDate(),
                    debitFacts(pending, said)
                            .mark(new BankEntry(
                                    pending.day(),
                                    pending.amount(),
                                    SourceEntry.clean(said.endToEndId()),
                                    null,
                                    Objects.toString(SourceEntry.clean(text), ""),
                                    SourceEntry.clean(said.name()),
                                    said.iban() == null && (label + account).contains("ABN")
                                            ? Narrative.abnAmroIban(narrative)
                                            : said.iban(),
                                    kind(pending, said),
                                    List.of(),
                                    said.bic(),
                                    null))));
        }
        pending = null;
        supplementary.clear();
        narrative.clear();
    }

    private DebitFacts debitFacts(Fields.Entry entry, Narrative said) {
        DebitFacts facts = said.debit();
        TransactionCode code = said.businessCode().isEmpty() ? facts.code() : businessCode(said);
        boolean collected = code.equals(TransactionCode.NONE)
                && entry.amount().isPositive()
                && entry.type().equals("DDT");
        return !said.businessCode().isEmpty() && code.equals(TransactionCode.NONE)
                ? DebitFacts.NONE
                : new DebitFacts(
                        collected ? TransactionCode.COLLECTED : code,
                        facts.mandate(),
                        facts.batch(),
                        facts.reason(),
                        facts.instructed(),
                        entry.valueDate());
    }

    /** It counts only at a German bank, where field 86 always starts with one. Elsewhere a payer could have typed it. */
    private TransactionCode businessCode(Narrative said) {
        return account != null && GERMAN_ACCOUNT.matcher(account).matches()
                ? TransactionCode.ofBusinessCode(said.businessCode())
                : TransactionCode.NONE;
    }

    private BankEntry.Kind kind(Fields.Entry entry, Narrative said) {
        boolean credit = entry.amount().isPositive();
        if (CHARGES_AND_INTEREST.contains(entry.type())) {
            return BankEntry.Kind.CHARGE_OR_INTEREST;
        }
        if (credit && entry.type().equals("DDT")) {
            return BankEntry.Kind.TRANSFER;
        }
        return businessCode(said).kind(credit, entry.reversal() || entry.type().equals("RTI"));
    }
}
