package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the protocol's entries into ours. */
final class BerlinEntries {
    private BerlinEntries() {}

    static StatementConnector.Seen read(AccountWire.Entry entry) {
        Money amount = entry.transactionAmount().toMoney();
        LocalDate day = requireNonNull(
                entry.bookingDate() != null ? entry.bookingDate() : entry.valueDate(), "a booked entry has no date");
        Wire.AccountReference other = amount.isPositive() ? entry.debtorAccount() : entry.creditorAccount();
        Wire.Remittance structured = entry.remittanceInformationStructured();
        String text = requireNonNullElse(entry.remittanceInformationUnstructured(), "")
                + String.join(
                        "", requireNonNullElse(entry.remittanceInformationUnstructuredArray(), List.<String>of()));
        String reference = clean(entry.entryReference());
        return new StatementConnector.Seen(
                reference != null ? reference : clean(entry.transactionId()),
                new BankEntry(
                        day,
                        amount,
                        clean(entry.endToEndId()),
                        structured == null ? null : clean(structured.reference()),
                        requireNonNullElse(clean(text), ""),
                        clean(amount.isPositive() ? entry.debtorName() : entry.creditorName()),
                        other == null ? null : clean(other.iban())));
    }

    /** A payer chooses this text, and must not be able to stop the feed with what Postgres cannot store. */
    private static @Nullable String clean(@Nullable String text) {
        String plain =
                text == null ? "" : text.replaceAll("[\\p{Cc}\\p{Cs}]", " ").strip();
        return plain.isEmpty() ? null : plain;
    }
}
