package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.entry.Party;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.entry.TransactionCode;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the protocol's entries into ours. */
final class BerlinEntries {
    private BerlinEntries() {}

    static SourceEntry read(AccountWire.Entry entry, Iban own) {
        Money amount = entry.transactionAmount().toMoney();
        LocalDate day = requireNonNull(
                entry.bookingDate() != null ? entry.bookingDate() : entry.valueDate(), "a booked entry has no date");
        BankEntry.Kind kind = TransactionCode.of(entry.bankTransactionCode()).kind(amount.isPositive(), false);
        Party other = Party.other(
                party(entry.debtorName(), entry.debtorAccount(), entry.debtorAgent()),
                party(entry.creditorName(), entry.creditorAccount(), entry.creditorAgent()),
                amount.isPositive(),
                kind,
                own.value());
        Wire.Remittance structured = entry.remittanceInformationStructured();
        String text = requireNonNullElse(entry.remittanceInformationUnstructured(), "")
                + String.join(
                        "", requireNonNullElse(entry.remittanceInformationUnstructuredArray(), List.<String>of()));
        String reference = SourceEntry.clean(entry.entryReference());
        return new SourceEntry(
                reference != null ? reference : SourceEntry.clean(entry.transactionId()),
                entry.valueDate(),
                new BankEntry(
                        day,
                        amount,
                        SourceEntry.clean(entry.endToEndId()),
                        structured == null ? null : SourceEntry.clean(structured.reference()),
                        requireNonNullElse(SourceEntry.clean(text), ""),
                        other.name(),
                        other.iban(),
                        kind,
                        List.of(),
                        other.bic(),
                        other.address()));
    }

    private static Party party(@Nullable String name, Wire.@Nullable AccountReference account, @Nullable String agent) {
        return new Party(name, account == null ? null : account.iban(), Party.bicIn(agent), null);
    }
}
