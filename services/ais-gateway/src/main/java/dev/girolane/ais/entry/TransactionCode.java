package dev.girolane.ais.entry;

import dev.girolane.model.feed.BankEntry;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The family and sub-family of an ISO 20022 bank transaction code, which only the account's own bank sets. */
public record TransactionCode(String family, String subFamily) {
    public static final TransactionCode NONE = new TransactionCode("", "");

    public static final TransactionCode COLLECTED = new TransactionCode("IDDT", "ESDD");
    public static final TransactionCode UNPAID = new TransactionCode("", "UPDD");

    private static final Set<String> UNDONE_DIRECT_DEBITS = Set.of("UPDD", "PRDD", "RCDD");
    private static final Set<String> CHARGES_AND_INTEREST = Set.of("CHRG", "FEES", "COMM", "INTR");
    private static final Set<String> UNDONE_TRANSFERS = Set.of("RRTN", "RPCR", "XRTN");
    private static final Set<String> UNDONE_COLLECTIONS = Set.of("UPDD", "PRDD", "RCDD", "UPCQ", "CQRV");
    private static final Set<String> DIRECT_DEBITS = Set.of("IDDT", "RDDT");

    /** @param joined as the Berlin Group writes it, such as {@code PMNT-ICDT-RRTN} */
    public static TransactionCode of(@Nullable String joined) {
        String[] parts = joined == null
                ? new String[0]
                : joined.strip().toUpperCase(Locale.ROOT).split("-", -1);
        return parts.length == 3 ? new TransactionCode(parts[1], parts[2]) : NONE;
    }

    /** @param code a German bank's three digits for the kind of business (Geschäftsvorfallcode) */
    public static TransactionCode ofBusinessCode(String code) {
        return switch (code) {
            case "159", "160" -> new TransactionCode("", "RRTN");
            case "108", "109", "181", "184" -> UNPAID;
            case "171", "174", "192", "196" -> COLLECTED;
            default -> NONE;
        };
    }

    /**
     * A direct debit that is credited back is no return of a transfer: its text is by whoever drew it.
     *
     * @param flagged whether another of the bank's fields says that the entry undoes an earlier one
     */
    public BankEntry.Kind kind(boolean credit, boolean flagged) {
        if (CHARGES_AND_INTEREST.contains(subFamily)) {
            return BankEntry.Kind.CHARGE_OR_INTEREST;
        }
        boolean collection = UNDONE_COLLECTIONS.contains(subFamily);
        if (credit && (collection || DIRECT_DEBITS.contains(family))) {
            return BankEntry.Kind.TRANSFER;
        }
        return flagged || collection || UNDONE_TRANSFERS.contains(subFamily)
                ? BankEntry.Kind.REVERSAL
                : BankEntry.Kind.TRANSFER;
    }

    boolean isDirectDebit() {
        return DIRECT_DEBITS.contains(family);
    }

    public boolean undoesDirectDebit() {
        return UNDONE_DIRECT_DEBITS.contains(subFamily);
    }

    /** For a debit on the account. The family of the direct debits that its holder issued has no other debits than those and charges. */
    boolean takesCollectionBack() {
        return undoesDirectDebit() || family.equals("IDDT");
    }
}
