package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.customer.Match;
import dev.girolane.collections.core.customer.MatchedBy;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whose money a credit on the statement is. */
final class CreditMatcher {
    private final Sheet sheet;
    private final Journal journal;
    private final DirectDebitMatcher directDebits;
    private final List<Credit> awaited;

    CreditMatcher(Sheet sheet, DirectDebitMatcher directDebits) {
        this.directDebits = directDebits;
        this.sheet = sheet;
        this.journal = sheet.journal;
        this.awaited = journal.allocations().credits().stream()
                .filter(credit ->
                        credit.awaited() && credit.account().equals(sheet.account) && journal.holdsAllOf(credit))
                .toList();
    }

    Optional<PaymentId> post(Line line) {
        BankEntry entry = line.entry();
        Credit credit = new Credit(
                CreditId.next(journal.nextMoment()),
                sheet.mode,
                sheet.account,
                line.sequence(),
                entry.bookingDate(),
                entry.amount(),
                Credit.payerOf(entry),
                entry.counterpartyBic(),
                entry.counterpartyAddress(),
                Marks.of(entry, line.references()),
                false);
        Allocation money = journal.allocations().add(credit);
        boolean debited = directDebits.isCollection(line);
        if (debited && directDebits.collect(line, money).isPresent()) {
            PaymentId paid = sheet.paymentOf(credit).orElseThrow();
            noteIfOwn(line, credit, MatchedBy.DIRECT_DEBIT, null);
            directDebits.bookEarlierReturn(paid, credit);
            return Optional.of(paid);
        }
        Outbound returned = sheet.namedOutbound(line, outbound -> OutboundEntries.isReturnOf(outbound, entry))
                .orElse(null);
        Unmatched recall = earlierRecall(credit).orElse(null);
        if (recall != null) {
            suspend(line, credit, null);
            if (recall.isTakenForOwnDebit()) {
                Suspense.unassign(journal, recall.id());
            }
            Suspense.assign(journal, recall.id(), Assignment.to(credit.id(), journal.now()));
            return Optional.empty();
        }
        if (returned != null) {
            OutboundEntries.bookReturn(journal, returned.id(), money, line.bank());
            return Optional.ofNullable(returned.terms().payment());
        }
        Allocation rest = Reimports.makeGood(journal, awaited, money, line.bank());
        if (debited) {
            suspend(line, credit, null);
            return sheet.paymentOf(credit);
        }
        List<CreditorReference> named = isReturnOfOurs(line) ? List.of() : sheet.named(line);
        Match match =
                rest.amount().isZero() ? null : attribute(line, named, rest).orElse(null);
        if (match != null) {
            CustomerMoney.follow(journal, match, rest, line.bank(), () -> {
                suspend(line, credit, null);
                return sheet.entryFor(line, credit);
            });
        } else {
            SeriesId series = rest.amount().isZero() ? null : allocate(line, named, rest);
            suspend(line, credit, series);
            noteIfOwn(line, credit, MatchedBy.PAYMENT_REFERENCE, series);
        }
        CustomerMoney.teach(journal, credit, match == null ? null : match.customer())
                .forEach(customer -> sheet.attribution.learn(entry, customer));
        return sheet.paymentOf(credit);
    }

    /** A sum of direct debits has no payer, and the numbers in its text are the bank's. */
    static boolean isPlainTransfer(BankEntry entry) {
        return entry.kind() == BankEntry.Kind.TRANSFER
                && DebitSums.namedIn(entry).isEmpty();
    }

    private void noteIfOwn(Line line, Credit credit, MatchedBy reason, @Nullable SeriesId series) {
        if (sheet.own && sheet.paymentOf(credit).isPresent()) {
            Suspense.note(
                    journal,
                    sheet.entryFor(line, credit),
                    series,
                    Assignment.at(journal.now()).matchedBy(reason).build().alsoPaying(partsOf(credit)));
        }
    }

    /** Gives what a customer's money is for, or what the merchant's own numbers say. */
    private Optional<Match> attribute(Line line, List<CreditorReference> named, Allocation money) {

        if (!named.isEmpty()) {
            return sheet.attribution.byReferences(named, money.amount().minorUnits());
        }
        // What the bank marks as coming back is a debit of the owner's, whatever numbers its text repeats.
        boolean fresh = isPlainTransfer(line.entry())
                && money.amount().equals(line.entry().amount());
        return fresh ? sheet.attribution.byNumbersOrAccount(line.entry()) : Optional.empty();
    }

    /** What the bank marks as a return of ours is no payer's money, whatever references its text repeats. */
    private static boolean isReturnOfOurs(Line line) {
        return line.entry().kind() == BankEntry.Kind.REVERSAL && line.namesOurs();
    }

    /** Answers the series that any rest waits for. */
    private @Nullable SeriesId allocate(Line line, List<CreditorReference> named, Allocation money) {
        StandingReference lasting = named.size() == 1 ? sheet.standing.get(named.get(0)) : null;
        if (lasting != null && lasting.series() != null) {
            Suspense.paySeries(journal, lasting.series(), money, line.bank());
            return lasting.series();
        }
        if (lasting != null) {
            Suspense.allocate(journal, money, Place.topUp(lasting.account()), line.bank(), Suspense.TOP_UP);
        } else if (!named.isEmpty() && sheet.payments.keySet().containsAll(named)) {
            pay(
                    named.stream()
                            .map(one -> journal.payment(requireNonNull(sheet.payments.get(one))))
                            .toList(),
                    money,
                    line.bank());
        }
        return null;
    }

    /** Several payments are paid only by just what they lack together, since any other amount could be split in many ways. */
    private void pay(List<Payment> named, Allocation money, Book bank) {
        if (named.size() == 1) {
            Payment payment = named.get(0);
            // On an own account that is mostly last month's template, and its owner knows what is open.
            if (!sheet.own || payment.status() != PaymentStatus.SETTLED) {
                Receipts.receive(journal, payment.id(), money, bank);
                WriteOffs.tolerate(journal, payment.id(), money.credit());
            }
        } else if (named.stream()
                .map(Payment::wanted)
                .reduce(Money::plus)
                .orElseThrow()
                .equals(money.amount())) {
            named.stream()
                    .filter(payment -> payment.wanted().isPositive())
                    .forEach(payment -> Receipts.receive(journal, payment.id(), money.part(payment.wanted()), bank));
        }
    }

    private List<Assignment.Part> partsOf(Credit credit) {
        return journal.allocations().of(credit).stream()
                .filter(part -> part.use() == Use.PAYMENT)
                .map(part -> new Assignment.Part(
                        requireNonNull(part.place().payment()), part.amount().minorUnits()))
                .toList();
    }

    /** Files can be imported in any order, so a credit's reversal may be in the books before the credit is read. */
    private Optional<Unmatched> earlierRecall(Credit credit) {
        return sheet.openDebits.stream()
                .map(journal::entry)
                .filter(debit -> (debit.isTakenForOwnDebit() ? debit.entry().amount() : debit.open())
                                .negated()
                                .equals(credit.amount())
                        && Recalls.fit(debit.entry(), Matcher.references(debit.entry(), sheet.aliases), credit, false)
                                > 0)
                .findFirst();
    }

    /** Whatever of a credit has gone nowhere else. */
    private void suspend(Line line, Credit credit, @Nullable SeriesId series) {
        Money rest = journal.allocations().at(credit, Place.SUSPENSE).amount();
        if (rest.isPositive()) {
            sheet.open(line, credit.id(), rest, series, false);
        }
    }
}
