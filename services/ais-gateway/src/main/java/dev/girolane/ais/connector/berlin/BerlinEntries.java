package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.entry.Seen;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.List;

/** Reads the protocol's entries into ours. */
final class BerlinEntries {
    private BerlinEntries() {}

    static Seen read(AccountWire.Entry entry) {
        Money amount = entry.transactionAmount().toMoney();
        LocalDate day = requireNonNull(
                entry.bookingDate() != null ? entry.bookingDate() : entry.valueDate(), "a booked entry has no date");
        Wire.AccountReference other = amount.isPositive() ? entry.debtorAccount() : entry.creditorAccount();
        Wire.Remittance structured = entry.remittanceInformationStructured();
        String text = requireNonNullElse(entry.remittanceInformationUnstructured(), "")
                + String.join(
                        "", requireNonNullElse(entry.remittanceInformationUnstructuredArray(), List.<String>of()));
        String reference = Seen.clean(entry.entryReference());
        return new Seen(
                reference != null ? reference : Seen.clean(entry.transactionId()),
                new BankEntry(
                        day,
                        amount,
                        Seen.clean(entry.endToEndId()),
                        structured == null ? null : Seen.clean(structured.reference()),
                        requireNonNullElse(Seen.clean(text), ""),
                        Seen.clean(amount.isPositive() ? entry.debtorName() : entry.creditorName()),
                        other == null ? null : Seen.clean(other.iban())));
    }
}
