package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.customer.MatchedBy;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarks;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.money.BankingCalendar;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the direct debit that an entry collects, returns or charges for. */
final class DirectDebitMatcher {
    /** A return is due within five banking days, and the creditor's bank may book it a little later. */
    private static final int RETURN_DAYS = 8;

    private static final int REFUND_WEEKS = 9;

    private final Sheet sheet;
    private final Journal journal;
    private final Map<String, List<PaymentId>> byMandate = new HashMap<>();

    private record Found(Payment payment, Debit debit) {
        String endToEndId() {
            return debit.endToEndId(payment.terms().transferReference());
        }
    }

    DirectDebitMatcher(Sheet sheet) {
        this.sheet = sheet;
        this.journal = sheet.journal;
        for (PaymentId id : sheet.payments.values()) {
            journal.payment(id).debits().stream()
                    .flatMap(debit -> Stream.ofNullable(debit.filed()))
                    .map(filed -> upper(filed.mandateReference()))
                    .distinct()
                    .forEach(reference -> byMandate
                            .computeIfAbsent(reference, none -> new ArrayList<>())
                            .add(id));
        }
    }

    /** Whether the credit is the money of one of our debits, whatever becomes of it. */
    boolean isCollection(Line line) {
        return collectedBy(line).isPresent();
    }

    /** Gives the credit to its debit's payment, and answers that. One that is not awaited stays in suspense, since it may yet go back. */
    Optional<PaymentId> collect(Line line, Allocation money) {
        Found found = collectedBy(line)
                .filter(one -> DirectDebits.awaitsCredit(one.payment(), one.debit()))
                // A share of a sum that includes its rejects does not show that a reject was a mistake.
                .filter(one -> one.debit().status() != DebitStatus.REJECTED
                        || line.bank().account() == LedgerAccount.BANK)
                .orElse(null);
        if (found == null) {
            return Optional.empty();
        }
        DirectDebits.collect(journal, found.payment().id(), found.debit(), money, line.bank());
        return Optional.of(found.payment().id());
    }

    /** Books the return of a debit that has just been collected, if that return was read first. */
    void bookEarlierReturn(PaymentId id, Credit credit) {
        sheet.openDebits.stream()
                .map(journal::entry)
                .filter(entry -> entry.open().negated().equals(credit.amount()))
                .filter(entry -> returnedBy(Line.of(entry.entry(), 0, entry.book(), sheet.aliases))
                        .filter(found ->
                                found.payment().id().equals(id) && found.debit().status() == DebitStatus.COLLECTED)
                        .isPresent())
                .findFirst()
                .ifPresent(entry -> Suspense.assign(journal, entry.id(), Assignment.to(id, journal.now())));
    }

    /** Posts an entry that is a debit coming back, or the bank's charge for that, and answers its payment. */
    Optional<PaymentId> postReturn(Line line) {
        BankEntry entry = line.entry();
        if (entry.kind() == BankEntry.Kind.CHARGE_OR_INTEREST) {
            Optional<Payment> charged = chargedBy(line);
            charged.ifPresent(payment -> charge(line, payment, entry.amount()));
            return charged.map(Payment::id);
        }
        Found found = returnedBy(line)
                .filter(one -> !isRecallOfATransfer(line, one.debit()))
                .orElse(null);
        if (found == null) {
            return Optional.empty();
        }
        Money back = new Money(-found.debit().amount(), entry.amount().currency());
        Line returned = line.about(entry.share(back, BankEntry.Kind.REVERSAL));
        PaymentId id = found.payment().id();
        charge(line, found.payment(), entry.amount().minus(back));
        takeBack(returned, found);
        return Optional.of(id);
    }

    /** A debit that was not collected may have its credit in suspense, or on a statement that is yet to be read. */
    private void takeBack(Line line, Found found) {
        PaymentId id = found.payment().id();
        Money amount = line.entry().amount().negated();
        Debit.Booking booking =
                found.debit().status() == DebitStatus.COLLECTED ? found.debit().booking() : null;
        Credit collected = booking == null ? null : journal.allocations().credit(booking.credit());
        if (collected != null
                && Recalls.shareOf(journal, id, List.of(collected)).equals(amount)) {
            Recalls.reverse(journal, id, List.of(collected), line.entry(), line.bank());
            sheet.noteDebit(
                    line,
                    collected.amount().equals(amount)
                            ? Assignment.to(collected.id(), journal.now())
                            : Assignment.to(id, journal.now()));
            return;
        }
        Credit waiting = journal.allocations().credits().stream()
                .filter(credit -> credit.account().equals(sheet.account)
                        && credit.marks().has(found.payment().terms().transferReference()))
                .filter(credit -> credit.amount().equals(amount)
                        && journal.allocations()
                                .at(credit, Place.SUSPENSE)
                                .amount()
                                .equals(amount))
                .findFirst()
                .orElse(null);
        if (waiting == null) {
            sheet.openDebits.add(
                    sheet.open(line, null, line.entry().amount(), null, false).id());
        } else {
            Recalls.reverse(journal, waiting, line.entry(), line.bank());
            sheet.noteDebit(line, Assignment.to(waiting.id(), journal.now()));
        }
    }

    /** A payer could quote the debit's id on a larger transfer and recall that, so that the difference passed for a charge. */
    private boolean isRecallOfATransfer(Line line, Debit debit) {
        Money amount = line.entry().amount().negated();
        return amount.minorUnits() > debit.amount()
                && journal.allocations().credits().stream()
                        .anyMatch(credit -> credit.amount().equals(amount)
                                && Recalls.fit(line.entry(), line.references(), credit, false) > 0);
    }

    /** The merchant bears it. It is listed as an entry of its own, so that it can be undone. */
    private void charge(Line line, Payment payment, Money amount) {
        if (amount.isNegative()) {
            AssignmentBuilder to = Assignment.at(journal.now())
                    .matchedBy(MatchedBy.DIRECT_DEBIT)
                    .chargeForPaymentId(payment.id())
                    .note("The bank's charge for the debit of " + payment.id());
            Unmatched open = sheet.open(
                    line.about(line.entry().share(amount, BankEntry.Kind.CHARGE_OR_INTEREST)),
                    null,
                    amount,
                    null,
                    false);
            Suspense.assign(
                    journal,
                    open.id(),
                    sheet.own
                            ? to.ledgerAccount(LedgerAccount.OWN_FUNDS).build()
                            : to.ledgerAccount(LedgerAccount.AVAILABLE)
                                    .accountId(payment.terms().account())
                                    .build());
        }
    }

    private Optional<Found> collectedBy(Line line) {
        BankEntry entry = line.entry();
        Predicate<Found> fits =
                found -> found.debit().amount() == entry.amount().minorUnits();
        List<Found> named = named(line);
        return only(
                named.isEmpty()
                        ? underMandate(entry)
                                .filter(fits)
                                .filter(found -> found.debit().status() == DebitStatus.SUBMITTED
                                        && !found.debit().day().isAfter(entry.bookingDate()))
                                .toList()
                        // A payer can quote the id on a transfer, but a bank credits no debit before its day.
                        : named.stream()
                                .filter(fits)
                                .filter(found -> entry.debit() != null
                                        || !found.debit().day().isAfter(entry.bookingDate()))
                                .toList());
    }

    private Optional<Found> returnedBy(Line line) {
        BankEntry entry = line.entry();
        DebitMarks marks = entry.debit();
        List<Found> named = named(line);
        boolean marked = entry.kind() == BankEntry.Kind.REVERSAL || (marks != null && marks.reasonCode() != null);
        if (!named.isEmpty()) {
            // The account's holder may have copied the debit's text into a refund of its own.
            return only(named.stream()
                    .filter(found -> (marked || found.endToEndId().equalsIgnoreCase(entry.endToEndId()))
                            && couldBeReturnOf(entry, found.debit()))
                    .toList());
        }
        if (marks == null || !marked) {
            return Optional.empty();
        }
        List<Found> fitting = underMandate(entry)
                .filter(found -> found.debit().status() != DebitStatus.RETURNED
                        && found.debit().status() != DebitStatus.WITHDRAWN)
                .filter(found -> couldBeReturnOf(entry, found.debit()) && isInTime(entry, marks, found.debit()))
                .toList();
        return only(fitting)
                .or(() -> only(fitting.stream()
                        .filter(found -> isDayOf(marks.collectedOn(), found.debit()))
                        .toList()));
    }

    private Optional<Payment> chargedBy(Line line) {
        List<Found> named = named(line);
        List<Payment> payments = (named.isEmpty() ? underMandate(line.entry()) : named.stream())
                .map(Found::payment)
                .toList();
        // A mandate's debits are all one merchant's, so it does not matter which of them a charge is for.
        return line.entry().amount().isNegative()
                        && payments.stream()
                                        .map(payment -> payment.terms().account())
                                        .distinct()
                                        .count()
                                == 1
                ? Optional.of(payments.get(0))
                : Optional.empty();
    }

    private static boolean couldBeReturnOf(BankEntry entry, Debit debit) {
        long charges = -entry.amount().minorUnits() - debit.amount();
        Long instructed = entry.debit() == null ? null : entry.debit().instructed();
        return charges >= 0 && (instructed == null ? charges <= Debit.MOST_CHARGES : instructed == debit.amount());
    }

    /** A monthly debit has the same amount each time, and only the reason says how old the one that came back can be. */
    private static boolean isInTime(BankEntry entry, DebitMarks marks, Debit debit) {
        LocalDate booked = entry.bookingDate();
        DebitReason reason = DebitReason.of(marks.reasonCode());
        LocalDate oldest = marks.reasonCode() == null || reason == DebitReason.NO_MANDATE
                ? LocalDate.MIN
                : reason == DebitReason.REFUND_REQUESTED
                        ? booked.minusWeeks(REFUND_WEEKS)
                        : BankingCalendar.TARGET.plusBankingDays(booked, -RETURN_DAYS);
        return !debit.day().isBefore(oldest) && !debit.day().isAfter(booked);
    }

    private static boolean isDayOf(@Nullable LocalDate day, Debit debit) {
        return debit.day().equals(day);
    }

    /** The debits whose end-to-end id is anywhere in the entry. */
    private List<Found> named(Line line) {
        List<Found> candidates = line.references().stream()
                .flatMap(reference -> Stream.ofNullable(sheet.payments.get(reference)))
                .flatMap(this::filed)
                .toList();
        String text = candidates.isEmpty()
                ? ""
                : Matcher.texts(line.entry()).map(Marks::plain).collect(Collectors.joining(" "));
        return candidates.stream()
                .filter(found -> text.contains(Marks.plain(found.endToEndId())))
                .toList();
    }

    /** An entry with another's end-to-end id is of a debit that was collected elsewhere, perhaps before the mandate was imported. */
    private Stream<Found> underMandate(BankEntry entry) {
        String reference = entry.debit() == null ? null : entry.debit().mandateReference();
        boolean anothers = entry.endToEndId() != null
                && !entry.endToEndId().isBlank()
                && !Marks.plain(entry.endToEndId()).equals("NOTPROVIDED");
        return reference == null || anothers
                ? Stream.empty()
                : byMandate.getOrDefault(upper(reference), List.of()).stream()
                        .flatMap(this::filed)
                        .filter(found -> requireNonNull(found.debit().filed())
                                .mandateReference()
                                .equalsIgnoreCase(reference));
    }

    private Stream<Found> filed(PaymentId id) {
        Payment payment = journal.payment(id);
        return payment.debits().stream().filter(debit -> debit.filed() != null).map(debit -> new Found(payment, debit));
    }

    private static Optional<Found> only(List<Found> found) {
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static String upper(String reference) {
        return reference.toUpperCase(Locale.ROOT);
    }
}
