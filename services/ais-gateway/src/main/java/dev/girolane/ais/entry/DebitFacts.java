package dev.girolane.ais.entry;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarks;
import dev.girolane.model.feed.DebitMarksBuilder;
import java.time.LocalDate;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * What a source says of an entry that may have to do with a direct debit. Marking an entry changes none of the fields by which it is
 * recognised, so one that was stored with no marks is still the same entry.
 *
 * @param code from a field that only the account's own bank fills
 * @param instructed in minor units, with no sign
 */
@Builder(style = BuilderStyle.STAGED)
public record DebitFacts(
        TransactionCode code,
        @Nullable String mandate,
        @Nullable String batch,
        @Nullable String reason,
        @Nullable Long instructed,
        @Nullable LocalDate valueDate) {
    public static final DebitFacts NONE =
            DebitFactsBuilder.debitFacts().code(TransactionCode.NONE).build();

    private static final DebitMarks NO_MARKS = DebitMarksBuilder.debitMarks().build();
    private static final int LONGEST_ID = 35;
    private static final Pattern OWN_BATCH = Pattern.compile("(?i)db[tk][-_][0-9a-z]{31}");
    private static final Pattern OWN_DEBIT = Pattern.compile("(?i)RF\\d\\d[0-9A-Z]{12}-D\\d\\d");

    public DebitFacts {
        mandate = id(mandate);
        batch = id(batch);
    }

    /** Finds the id that Girolane gave a file of debits, or one of its blocks. */
    public static @Nullable String ownBatchIn(@Nullable String text) {
        Matcher id = OWN_BATCH.matcher(Objects.toString(text, ""));
        return id.find() ? id.group() : null;
    }

    /** @param entry with the kind that it would have as a transfer */
    public BankEntry mark(BankEntry entry) {
        if (entry.amount().isPositive()) {
            return isCollection(entry)
                    ? with(
                            entry,
                            DebitMarksBuilder.debitMarks()
                                    .mandateReference(mandate)
                                    .batch(batch)
                                    .build())
                    : entry;
        }
        if (!isReturn(entry)) {
            return with(
                    entry,
                    DebitMarksBuilder.debitMarks().mandateReference(mandate).build());
        }
        boolean fits = instructed != null
                && instructed > 0
                && instructed <= -entry.amount().minorUnits();
        // Banks give what comes back the value date of the debit itself.
        boolean backdated = valueDate != null && valueDate.isBefore(entry.bookingDate());
        return with(
                entry.share(entry.amount(), BankEntry.Kind.REVERSAL).withParts(entry.parts()),
                DebitMarksBuilder.debitMarks()
                        .mandateReference(mandate)
                        .reasonCode(reason)
                        .instructed(fits ? instructed : null)
                        .collectedOn(backdated ? valueDate : null)
                        .build());
    }

    /** Whether the entry takes back a debit that this account collected. A recalled transfer has a reason too, but no mandate. */
    public boolean isReturn(BankEntry entry) {
        if (!entry.amount().isNegative() || entry.kind() == BankEntry.Kind.CHARGE_OR_INTEREST) {
            return false;
        }
        return code.takesCollectionBack()
                || (entry.kind() == BankEntry.Kind.REVERSAL
                        ? mandate != null || namesOwnDebit(entry)
                        : reason != null && namesOwnDebit(entry));
    }

    /** Somebody else's debit that is credited back has a mandate too, and that is not one of this account's. */
    private boolean isCollection(BankEntry credit) {
        return credit.kind() == BankEntry.Kind.TRANSFER
                && reason == null
                && !code.undoesDirectDebit()
                && (code.isDirectDebit() || mandate != null || ownBatchIn(batch) != null);
    }

    private static boolean namesOwnDebit(BankEntry entry) {
        return OWN_DEBIT.matcher(entry.endToEndId() + " " + entry.text()).find();
    }

    private static BankEntry with(BankEntry entry, DebitMarks marks) {
        return marks.equals(NO_MARKS) ? entry : entry.with(marks);
    }

    private static @Nullable String id(@Nullable String text) {
        String id = SourceEntry.clean(text);
        return id == null || id.length() > LONGEST_ID ? null : id;
    }

    @Override
    public String toString() {
        return "DebitFacts[" + code + "]";
    }
}
