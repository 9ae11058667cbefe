package dev.girolane.ais.format.ofx;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.Values;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.tables.UnreadableFile;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Reads one transaction of a statement. */
final class OfxEntries {
    private static final Set<String> CHARGES_AND_INTEREST = Set.of("FEE", "SRVCHG", "INT");

    private OfxEntries() {}

    /** Returns nothing for a hold, which is not booked. */
    static Optional<SourceEntry> read(Aggregate transaction, Currency currency) {
        String type = transaction.text("TRNTYPE").toUpperCase(Locale.ROOT);
        if (type.equals("HOLD")) {
            return Optional.empty();
        }
        long line = transaction.line();
        if (!transaction.text("CORRECTFITID").isEmpty()) {
            throw new UnreadableFile(
                    line, "this transaction corrects an earlier one. Export the days again as a whole statement.");
        }
        String own = transaction.text("CURRENCY", "CURSYM");
        if (!own.isEmpty() && !Values.currency(line, own).equals(currency)) {
            throw new UnreadableFile(
                    line,
                    "the amount is in " + own + ", and the file does not say what was booked in " + currency
                            + ". Export camt or CSV.");
        }
        Money amount = transaction.money(currency, "TRNAMT");
        if (type.equals("DEBIT") && amount.isPositive()) {
            throw new UnreadableFile(
                    line, "a DEBIT has a positive amount, so its direction is not clear. Export camt or CSV.");
        }
        // Banks that have no memo put the payer's text into the name, and others go on with it in the memo.
        String text = String.join(" ", transaction.text("NAME"), transaction.text("MEMO"), transaction.text("REFNUM"));
        return Optional.of(new SourceEntry(
                SourceEntry.clean(transaction.text("FITID")),
                new BankEntry(
                        transaction.day("DTPOSTED"),
                        amount,
                        null,
                        null,
                        Objects.toString(SourceEntry.clean(text), ""),
                        SourceEntry.clean(transaction.text("NAME")),
                        Values.ibanIn(transaction.text("BANKACCTTO", "ACCTID"))
                                .map(Iban::value)
                                .orElse(null),
                        CHARGES_AND_INTEREST.contains(type)
                                ? BankEntry.Kind.CHARGE_OR_INTEREST
                                : BankEntry.Kind.TRANSFER,
                        List.of())));
    }
}
