package dev.girolane.sandboxbank.berlin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.EntryBuilder;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.DebitNote;
import dev.girolane.sandboxbank.account.DebitNoteBuilder;
import dev.girolane.sandboxbank.account.Entry;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes an account's entries in the forms that banks give them in. */
public final class Reports {
    private static final DateTimeFormatter SHORT_DATE = DateTimeFormatter.ofPattern("uuMMdd");

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance camt(String iban, List<Line> lines);

        static native TemplateInstance balances(List<BalanceLine> balances);

        static native TemplateInstance entries(List<Line> lines);

        static native TemplateInstance statement(String iban, List<BalanceLine> balances, List<Line> lines);
    }

    /** @param amount with no sign */
    public record Line(Entry entry, String amount, boolean credit) {
        static Line of(Entry entry) {
            return new Line(
                    entry,
                    new Money(Math.abs(entry.amount()), entry.currency())
                            .toDecimal()
                            .toPlainString(),
                    entry.amount() > 0);
        }

        /** Whether the other party is named as the debtor. What comes back keeps the roles of the direct debit. */
        public boolean fromDebtor() {
            return credit != isReturnedDebit(entry);
        }

        /** The transactions that it lists: itself, or the debits in a sum, or none. */
        public List<Line> transactions() {
            DebitNote note = entry.debit();
            return note == null || note.block() == null
                    ? List.of(this)
                    : details(entry).stream().map(Line::of).toList();
        }

        public LocalDate valueDate() {
            return Reports.valueDate(entry);
        }

        public @Nullable String instructed() {
            Long instructed = entry.debit() == null ? null : entry.debit().instructed();
            return instructed == null
                    ? null
                    : new Money(instructed, entry.currency()).toDecimal().toPlainString();
        }

        public @Nullable String charge() {
            Long instructed = entry.debit() == null ? null : entry.debit().instructed();
            long charge = instructed == null ? 0 : Math.abs(entry.amount()) - instructed;
            return charge == 0
                    ? null
                    : new Money(charge, entry.currency()).toDecimal().toPlainString();
        }

        /** Gives the domain, family and sub-family of its bank transaction code, if it has one. */
        public List<String> code() {
            return entry.bankTransactionCode() == null
                    ? List.of()
                    : List.of(entry.bankTransactionCode().split("-"));
        }
    }

    /** @param amount with no sign */
    public record BalanceLine(String type, String amount, Currency currency, boolean credit, LocalDate day) {
        static BalanceLine of(String type, Money balance, LocalDate day) {
            return new BalanceLine(
                    type, balance.toDecimal().abs().toPlainString(), balance.currency(), !balance.isNegative(), day);
        }
    }

    private Reports() {}

    static AccountWire.Entry json(Entry entry, boolean referenceInArray, boolean inDetails) {
        DebitNote note = entry.debit();
        if (note != null) {
            return jsonOfDebit(entry, note);
        }
        return booked(entry, transfer(entry, referenceInArray), inDetails);
    }

    /** The standard has no field for the reason of a return, so it is in the bank's own words. */
    private static AccountWire.Entry jsonOfDebit(Entry entry, DebitNote note) {
        List<AccountWire.Entry> details =
                details(entry).stream().map(one -> transfer(one, false)).toList();
        return EntryBuilder.from(booked(entry, transfer(entry, false), false))
                .entryDetails(details.isEmpty() ? null : details)
                .additionalInformation(note.reasonCode() == null ? null : "Returned direct debit " + note.reasonCode())
                .build();
    }

    private static List<Entry> details(Entry sum) {
        DebitNote note = sum.debit();
        return note == null || note.details() == null
                ? List.of()
                : note.details().stream()
                        .map(one -> new Entry(
                                0,
                                sum.bookingDate(),
                                one.amount(),
                                sum.currency(),
                                one.name(),
                                one.iban(),
                                one.endToEndId(),
                                one.remittance(),
                                null,
                                DebitNoteBuilder.debitNote()
                                        .creditorId(note.creditorId())
                                        .mandateId(one.mandateId())
                                        .build()))
                        .toList();
    }

    private static boolean isReturnedDebit(Entry entry) {
        return entry.debit() != null && entry.debit().reasonCode() != null;
    }

    private static LocalDate valueDate(Entry entry) {
        return requireNonNullElse(entry.debit() == null ? null : entry.debit().collectedOn(), entry.bookingDate());
    }

    private static AccountWire.Entry transfer(Entry entry, boolean referenceInArray) {
        boolean credit = Line.of(entry).fromDebtor();
        DebitNote note = entry.debit();
        Wire.AccountReference other =
                entry.counterpartyIban() == null ? null : Wire.AccountReference.of(entry.counterpartyIban());
        Wire.Amount amount = Wire.Amount.of(new Money(entry.amount(), entry.currency()));
        return EntryBuilder.entry()
                .transactionAmount(amount)
                .mandateId(note == null ? null : note.mandateId())
                .creditorId(note == null ? null : note.creditorId())
                .endToEndId(referenceInArray ? null : entry.endToEndId())
                .creditorName(credit ? null : entry.counterpartyName())
                .creditorAccount(credit ? null : other)
                .debtorName(credit && (note == null || note.block() == null) ? entry.counterpartyName() : null)
                .debtorAccount(credit ? other : null)
                .remittanceInformationUnstructured(referenceInArray ? null : entry.remittance())
                .remittanceInformationStructuredArray(
                        !referenceInArray
                                ? null
                                : CreditorReference.findIn(entry.remittance(), entry.currency()).stream()
                                        .map(found -> new Wire.Remittance(found.value(), "SCOR", null))
                                        .toList())
                .build();
    }

    private static AccountWire.Entry booked(Entry entry, AccountWire.Entry transfer, boolean inDetails) {
        Wire.Amount amount = transfer.transactionAmount();
        String number = entry.number() == 0 ? null : Long.toString(entry.number());
        return EntryBuilder.from(
                        inDetails
                                ? EntryBuilder.entry()
                                        .transactionAmount(amount)
                                        .entryDetails(List.of(transfer))
                                        .build()
                                : transfer)
                .transactionId(number)
                .entryReference(number)
                .bookingDate(number == null ? null : entry.bookingDate())
                .valueDate(valueDate(entry))
                .bankTransactionCode(entry.bankTransactionCode())
                .build();
    }

    static String camt(Iban account, List<Entry> booked) {
        return Templates.camt(account.value(), booked.stream().map(Line::of).toList())
                .render();
    }

    static String camt053(Iban account, Money opening, List<Entry> booked, LocalDate first, LocalDate last) {
        return Templates.statement(
                        account.value(),
                        balanceLines(opening, opening.plus(sum(booked, opening)), first, last),
                        booked.stream().map(Line::of).toList())
                .render();
    }

    /** A part of a camt that is too long to be written at once. */
    public static String balances(Money opening, Money closing, LocalDate first, LocalDate last) {
        return Templates.balances(balanceLines(opening, closing, first, last)).render();
    }

    public static String entries(List<Entry> booked) {
        return Templates.entries(booked.stream().map(Line::of).toList()).render();
    }

    private static List<BalanceLine> balanceLines(Money opening, Money closing, LocalDate first, LocalDate last) {
        return List.of(BalanceLine.of("OPBD", opening, first), BalanceLine.of("CLBD", closing, last));
    }

    /** Its opening balance is what the closing one was before these entries. */
    static String mt940(Account account, List<Entry> booked, LocalDate first, LocalDate today) {
        return mt940(account.iban(), account.balance().minus(sum(booked, account.balance())), booked, first, today);
    }

    public static String mt940(Iban account, Money opening, List<Entry> booked, LocalDate first, LocalDate last) {
        return ":20:SANDBOX\r\n:25:" + account + "\r\n:28C:1\r\n:60F:" + balance(opening, first) + "\r\n"
                + booked.stream().map(Line::of).map(Reports::mt940).collect(Collectors.joining())
                + ":62F:" + balance(opening.plus(sum(booked, opening)), last) + "\r\n-\r\n";
    }

    public static Money sum(List<Entry> booked, Money balance) {
        return new Money(booked.stream().mapToLong(Entry::amount).sum(), balance.currency());
    }

    private static String mt940(Line line) {
        Entry entry = line.entry();
        if (entry.debit() != null) {
            return mt940OfDebit(line, entry.debit());
        }
        return ":61:" + SHORT_DATE.format(entry.bookingDate()) + (line.credit() ? "C" : "D") + decimal(line.amount())
                + "NTRFNONREF//" + entry.number()
                + "\r\n:86:/TRTP/SEPA/IBAN/" + Objects.toString(entry.counterpartyIban(), "")
                + "/NAME/" + swift(entry.counterpartyName())
                + "/EREF/" + swift(requireNonNullElse(entry.endToEndId(), "NOTPROVIDED"))
                + "/REMI/" + swift(entry.remittance()) + "\r\n";
    }

    /** As Dutch banks word them. The format has no room for the details of a sum. */
    private static String mt940OfDebit(Line line, DebitNote note) {
        Entry entry = line.entry();
        String start = ":61:" + SHORT_DATE.format(line.valueDate())
                + SHORT_DATE.format(entry.bookingDate()).substring(2) + (line.credit() ? "C" : "D")
                + decimal(line.amount()) + "NDDTNONREF//" + entry.number() + "\r\n:86:";
        if (note.block() != null) {
            return start + "/TRTP/SEPA Incasso batch/PREF/" + swift(note.block()) + "/NRTX/" + note.count() + "\r\n";
        }
        return start
                + (note.reasonCode() == null
                        ? "/TRTP/SEPA Incasso"
                        : "/RTYP/SEPA Incasso terugboeking/RTRN/" + note.reasonCode())
                + "/MARF/" + swift(Objects.toString(note.mandateId(), ""))
                + "/IBAN/" + entry.counterpartyIban()
                + "/NAME/" + swift(entry.counterpartyName())
                + "/EREF/" + swift(Objects.toString(entry.endToEndId(), ""))
                + "/REMI/" + swift(entry.remittance()) + "\r\n";
    }

    private static String balance(Money amount, LocalDate day) {
        return (amount.isNegative() ? "D" : "C")
                + SHORT_DATE.format(day)
                + amount.currency()
                + decimal(amount.toDecimal().abs().toPlainString());
    }

    private static String decimal(String amount) {
        return amount.contains(".") ? amount.replace('.', ',') : amount + ",";
    }

    private static String swift(String text) {
        return text.replaceAll("[^A-Za-z0-9 .,-]", " ");
    }
}
