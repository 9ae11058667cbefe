package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.entry.DebitFacts;
import dev.girolane.ais.entry.DebitFactsBuilder;
import dev.girolane.ais.entry.GermanCode;
import dev.girolane.ais.entry.Party;
import dev.girolane.ais.entry.ReturnReasons;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.entry.TransactionCode;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.EntryBuilder;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts between the protocol's entries and ours. */
final class BerlinEntries {
    private BerlinEntries() {}

    static SourceEntry read(AccountWire.Entry entry, Iban own) {
        Money amount = entry.transactionAmount().toMoney();
        LocalDate day = requireNonNull(
                entry.bookingDate() != null ? entry.bookingDate() : entry.valueDate(), "a booked entry has no date");
        BankEntry.Kind kind = TransactionCode.of(entry.bankTransactionCode()).kind(amount.isPositive(), false);
        BankEntry whole = transfer(entry, amount, day, kind, own);
        // One with too many details to post at once is kept whole, and so waits in suspense.
        List<BankEntry> parts = Optional.of(parts(entry, whole, own))
                .filter(all -> all.size() <= BankEntry.MOST_PARTS)
                .orElse(List.of());
        String reference = SourceEntry.clean(entry.entryReference());
        return new SourceEntry(
                reference != null ? reference : SourceEntry.clean(entry.transactionId()),
                marked(entry, whole, parts),
                whole.text(),
                entry.valueDate());
    }

    private static BankEntry marked(AccountWire.Entry entry, BankEntry whole, List<BankEntry> parts) {
        List<AccountWire.Entry> details = requireNonNullElse(entry.entryDetails(), List.of());
        // The standard has no field for the id of a batch.
        String batch =
                DebitFacts.ownBatchIn(whole.text() + " " + whole.endToEndId() + " " + entry.additionalInformation());
        if (parts.size() == 1) {
            return debitFacts(entry, details.get(0), batch).mark(fuller(whole, parts.get(0)));
        }
        return debitFacts(entry, entry, batch)
                .mark(whole.withParts(IntStream.range(0, parts.size())
                        .mapToObj(at -> debitFacts(entry, details.get(at), null).mark(parts.get(at)))
                        .toList()));
    }

    /** Nor has it one for the reason of a return, which banks put into their own code or their own words. */
    private static DebitFacts debitFacts(AccountWire.Entry entry, AccountWire.Entry detail, @Nullable String batch) {
        Optional<GermanCode> german = GermanCode.in(entry.proprietaryBankTransactionCode());
        TransactionCode code = TransactionCode.of(entry.bankTransactionCode());
        boolean alone = entry.entryDetails() == null || entry.entryDetails().size() <= 1;
        return DebitFactsBuilder.debitFacts()
                .code(
                        code.equals(TransactionCode.NONE)
                                ? german.map(GermanCode::code).orElse(code)
                                : code)
                .mandate(detail.mandateId() == null && alone ? entry.mandateId() : detail.mandateId())
                .batch(batch)
                .reason(
                        alone
                                ? german.map(GermanCode::reason)
                                        .orElse(ReturnReasons.among(entry.additionalInformation()))
                                : null)
                .valueDate(entry.valueDate())
                .build();
    }

    static AccountWire.Entry write(SourceEntry source) {
        BankEntry entry = source.entry();
        return EntryBuilder.from(write(entry))
                .entryReference(source.reference())
                .bookingDate(entry.bookingDate())
                .valueDate(source.valueDate())
                .entryDetails(
                        entry.parts().isEmpty()
                                ? null
                                : entry.parts().stream()
                                        .map(BerlinEntries::write)
                                        .toList())
                .build();
    }

    private static AccountWire.Entry write(BankEntry entry) {
        boolean credit = entry.amount().isPositive();
        Wire.AccountReference other = entry.counterpartyIban() == null
                ? null
                : new Wire.AccountReference(entry.counterpartyIban(), null, null);
        return EntryBuilder.entry()
                .transactionAmount(Wire.Amount.of(entry.amount()))
                .endToEndId(entry.endToEndId())
                .mandateId(entry.debit() == null ? null : entry.debit().mandateReference())
                .creditorName(credit ? null : entry.counterpartyName())
                .creditorAccount(credit ? null : other)
                .debtorName(credit ? entry.counterpartyName() : null)
                .debtorAccount(credit ? other : null)
                .remittanceInformationUnstructured(entry.text().isEmpty() ? null : entry.text())
                .remittanceInformationStructured(
                        entry.structuredReference() == null ? null : Wire.Remittance.of(entry.structuredReference()))
                .build();
    }

    /** Returns a batch's transactions, which some banks list with no sign. Those that do not add up to the entry are not used. */
    private static List<BankEntry> parts(AccountWire.Entry entry, BankEntry whole, Iban own) {
        List<AccountWire.Entry> details = requireNonNullElse(entry.entryDetails(), List.of());
        String currency = entry.transactionAmount().currency();
        if (details.isEmpty()
                || !details.stream()
                        .allMatch(one -> one.transactionAmount() != null
                                && currency.equals(one.transactionAmount().currency()))) {
            return List.of();
        }
        Money sum = details.stream()
                .map(one -> one.transactionAmount().toMoney())
                .reduce(Money::plus)
                .orElseThrow();
        boolean unsigned = whole.amount().isNegative() && sum.negated().equals(whole.amount());
        return !unsigned && !sum.equals(whole.amount())
                ? List.of()
                : details.stream()
                        .map(one -> {
                            Money amount = one.transactionAmount().toMoney();
                            return transfer(
                                    one, unsigned ? amount.negated() : amount, whole.bookingDate(), whole.kind(), own);
                        })
                        .toList();
    }

    /** An entry with one detail is that one transaction, and either of the two may be the one that says what it is for. */
    private static BankEntry fuller(BankEntry whole, BankEntry detail) {
        BankEntry party = detail.counterpartyIban() != null || whole.counterpartyIban() == null ? detail : whole;
        return new BankEntry(
                whole.bookingDate(),
                whole.amount(),
                detail.endToEndId() != null ? detail.endToEndId() : whole.endToEndId(),
                detail.structuredReference() != null ? detail.structuredReference() : whole.structuredReference(),
                detail.text().contains(whole.text()) ? detail.text() : (whole.text() + " " + detail.text()).strip(),
                party.counterpartyName() != null ? party.counterpartyName() : whole.counterpartyName(),
                party.counterpartyIban(),
                whole.kind(),
                List.of(),
                party.counterpartyBic(),
                party.counterpartyAddress());
    }

    /** Structured references after the first join the text, where each is still found. */
    private static BankEntry transfer(
            AccountWire.Entry entry, Money amount, LocalDate day, BankEntry.Kind kind, Iban own) {
        Party other = Party.other(
                party(entry.debtorName(), entry.debtorAccount(), entry.debtorAgent()),
                party(entry.creditorName(), entry.creditorAccount(), entry.creditorAgent()),
                amount.isPositive(),
                kind,
                own.value());
        List<String> references = Stream.concat(
                        Stream.ofNullable(entry.remittanceInformationStructured()),
                        requireNonNullElse(entry.remittanceInformationStructuredArray(), List.<Wire.Remittance>of())
                                .stream())
                .flatMap(one -> Stream.ofNullable(one == null ? null : SourceEntry.clean(one.reference())))
                .distinct()
                .toList();
        String text = requireNonNullElse(entry.remittanceInformationUnstructured(), "")
                + String.join("", requireNonNullElse(entry.remittanceInformationUnstructuredArray(), List.<String>of()))
                + references.stream().skip(1).map(" "::concat).collect(Collectors.joining());
        return new BankEntry(
                day,
                amount,
                SourceEntry.clean(entry.endToEndId()),
                references.isEmpty() ? null : references.get(0),
                requireNonNullElse(SourceEntry.clean(text), ""),
                other.name(),
                other.iban(),
                kind,
                List.of(),
                other.bic(),
                other.address());
    }

    private static Party party(@Nullable String name, Wire.@Nullable AccountReference account, @Nullable String agent) {
        return new Party(name, account == null ? null : account.iban(), Party.bicIn(agent), null);
    }
}
