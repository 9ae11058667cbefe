package dev.girolane.sandboxbank.debit;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Bookings.Booking;
import dev.girolane.sandboxbank.account.DebitNote;
import dev.girolane.sandboxbank.account.DebitNoteBuilder;
import dev.girolane.sandboxbank.account.Entry;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;

/** Words the entries that direct debits cause on one day, for one creditor. */
record DebitEntries(Account creditor, LocalDate today) {
    /** The credit for debits of one block. A bank lists no more details than a statement's reader would take. */
    List<Booking> credits(List<DirectDebit> debits, SandboxDebits.Booking booking) {
        if (booking == SandboxDebits.Booking.SINGLE) {
            return debits.stream()
                    .map(debit -> ofCreditor(debit, debit.terms().amount(), code("IDDT", debit), mandate(debit)))
                    .toList();
        }
        DirectDebit first = debits.get(0);
        boolean listed = booking == SandboxDebits.Booking.DETAILS && debits.size() <= BankEntry.MOST_PARTS;
        DebitNote note = DebitNoteBuilder.debitNote()
                .creditorId(first.terms().creditorId())
                .block(first.block())
                .count(debits.size())
                .details(listed ? debits.stream().map(DebitEntries::detail).toList() : null)
                .build();
        long sum = debits.stream().mapToLong(debit -> debit.terms().amount()).sum();
        return List.of(new Booking(
                creditor.iban(),
                new Entry(
                        0,
                        today,
                        sum,
                        euros(),
                        "",
                        null,
                        null,
                        "SEPA direct debits " + first.block(),
                        code("IDDT", first),
                        note)));
    }

    Booking paid(DirectDebit debit) {
        return ofDebtor(debit, -debit.terms().amount(), code("RDDT", debit), mandate(debit));
    }

    Booking takenBack(DirectDebit debit, long charge) {
        return ofCreditor(debit, -debit.terms().amount() - charge, "PMNT-IDDT-UPDD", reason(debit));
    }

    Booking givenBack(DirectDebit debit) {
        return ofDebtor(debit, debit.terms().amount(), "PMNT-RDDT-UPDD", reason(debit));
    }

    private Booking ofCreditor(DirectDebit debit, long amount, String code, DebitNote note) {
        DebitTerms terms = debit.terms();
        return new Booking(
                creditor.iban(),
                new Entry(
                        0,
                        today,
                        amount,
                        euros(),
                        terms.debtorName(),
                        terms.debtor(),
                        debit.endToEndId(),
                        terms.remittance(),
                        code,
                        note));
    }

    private Booking ofDebtor(DirectDebit debit, long amount, String code, DebitNote note) {
        return new Booking(
                requireNonNull(debit.terms().debtor()),
                new Entry(
                        0,
                        today,
                        amount,
                        euros(),
                        creditor.holder(),
                        creditor.iban(),
                        debit.endToEndId(),
                        debit.terms().remittance(),
                        code,
                        note));
    }

    private Currency euros() {
        return creditor.balance().currency();
    }

    private static String code(String family, DirectDebit debit) {
        return "PMNT-" + family + (debit.terms().scheme() == DebitScheme.B2B ? "-BBDD" : "-ESDD");
    }

    private static DebitNote mandate(DirectDebit debit) {
        return DebitNoteBuilder.debitNote()
                .creditorId(debit.terms().creditorId())
                .mandateId(debit.terms().mandateId())
                .build();
    }

    private static DebitNote reason(DirectDebit debit) {
        return DebitNoteBuilder.debitNote()
                .creditorId(debit.terms().creditorId())
                .mandateId(debit.terms().mandateId())
                .reasonCode(debit.reasonCode())
                .instructed(debit.terms().amount())
                .collectedOn(debit.collectedOn())
                .build();
    }

    private static DebitNote.Detail detail(DirectDebit debit) {
        DebitTerms terms = debit.terms();
        return new DebitNote.Detail(
                debit.endToEndId(),
                terms.mandateId(),
                terms.amount(),
                terms.debtorName(),
                requireNonNull(terms.debtor()),
                terms.remittance());
    }
}
