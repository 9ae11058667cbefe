package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.customer.MatchedBy;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides what a debit on the statement is: a transfer of ours, a credit taken back, or the owner's own business. */
final class DebitMatcher {
    private final Sheet sheet;
    private final Journal journal;

    DebitMatcher(Sheet sheet) {
        this.sheet = sheet;
        this.journal = sheet.journal;
    }

    Optional<PaymentId> post(Line line) {
        BankEntry debit = line.entry();
        Outbound sent = sheet.namedOutbound(line, outbound -> OutboundEntries.isDebitOf(outbound, debit))
                .orElse(null);
        Credit recalled = sent != null && OutboundEntries.isSurelyDebitOf(sent, debit)
                ? null
                : recalledBy(line).orElse(null);
        if (recalled != null) {
            Optional<PaymentId> payment = sheet.paymentOf(recalled);
            Recalls.reverse(journal, recalled, debit, line.bank());
            sheet.noteDebit(line, Assignment.to(recalled.id(), journal.now()));
            return payment;
        }
        if (sent != null) {
            OutboundEntries.bookDebit(journal, sent.id(), debit, line.bank());
            return Optional.ofNullable(sent.terms().payment());
        }
        BatchId batch = BatchEntries.paidBy(journal, sheet.account, debit, line.references())
                .orElse(null);
        if (batch != null) {
            // Its way through suspense records which items it completed, so that the operator can undo it.
            Suspense.assign(
                    journal,
                    sheet.open(line, null, debit.amount(), null, true).id(),
                    Assignment.to(batch, journal.now()));
            return Optional.empty();
        }
        Optional<PaymentId> reversedInPart = reverseInPart(line);
        if (reversedInPart.isEmpty()) {
            // The bank never marks a transfer of ours as a reversal, so a recalled credit's text cannot stop sending.
            boolean alarming = (line.namesOurs() || BatchEntries.mayBeTransfers(journal, sheet.account, debit))
                    && debit.kind() != BankEntry.Kind.REVERSAL
                    && !repeatsACredit(line);
            if (sheet.own && !alarming && isOwnersBusiness(line)) {
                journal.post(sheet.posting("own_debit", debit)
                        .move(
                                debit.amount(),
                                line.bank(),
                                Book.of(LedgerAccount.OPERATOR_FUNDS, sheet.account),
                                Purpose.ADJUSTMENT));
                Assignment owners = Assignment.at(journal.now())
                        .ledgerAccount(LedgerAccount.OWN_FUNDS)
                        .matchedBy(MatchedBy.OWN_DEBIT)
                        .build();
                sheet.openDebits.add(sheet.noteDebit(line, owners).id());
            } else {
                sheet.openDebits.add(
                        sheet.open(line, null, debit.amount(), null, alarming).id());
            }
        }
        return reversedInPart;
    }

    /** A firm pays its rent and wages from the same sheet.account. A debit needs a person if it may take a credit back, or if it names
     * nobody, since the bank may yet describe it better. */
    private boolean isOwnersBusiness(Line line) {
        BankEntry debit = line.entry();
        return debit.kind() == BankEntry.Kind.TRANSFER
                && Credit.payerOf(debit) != null
                && sheet.named(line).isEmpty()
                && !line.namesOurs()
                && !repeatsACredit(line)
                && journal.allocations().credits().stream()
                        .noneMatch(credit -> Recalls.couldReverse(debit, credit) || Recalls.echoes(debit, credit));
    }

    /** Even a credit that is already taken back explains its text, since the books may have given it another debit. */
    private boolean repeatsACredit(Line line) {
        return journal.allocations().credits().stream()
                .anyMatch(credit -> credit.amount().equals(line.entry().amount().negated())
                        && Recalls.fit(line.entry(), line.references(), credit, false) > 0);
    }

    private Optional<Credit> recalledBy(Line line) {
        Money amount = line.entry().amount().negated();
        Set<CreditorReference> references = line.references();
        Set<Credit> ofNamedPayments = references.stream()
                .map(sheet.payments::get)
                .filter(Objects::nonNull)
                .flatMap(id -> journal.allocations().of(id).stream())
                .map(Allocation::credit)
                .collect(Collectors.toSet());
        return Recalls.best(
                journal.allocations().credits().stream()
                        .filter(credit -> credit.account().equals(sheet.account)
                                && !amount.exceeds(credit.amount())
                                && journal.allocations().unreversed(credit).equals(amount)
                                && journal.holdsAllOf(credit)
                                && (!isDirectDebit(credit)
                                        || (ofNamedPayments.contains(credit)
                                                && line.entry().kind() == BankEntry.Kind.REVERSAL)))
                        .toList(),
                credit -> Recalls.fit(line.entry(), references, credit, ofNamedPayments.contains(credit)));
    }

    /** A payer's debits are all alike, so its account and the amount do not say which came back. */
    private boolean isDirectDebit(Credit credit) {
        return sheet.paymentOf(credit)
                .flatMap(id -> journal.payment(id).debitBooking())
                .filter(booking -> booking.credit().equals(credit.id()))
                .isPresent();
    }

    /** Only the bank's own mark tells a part of a credit from, say, a charge that mentions the payment. */
    private Optional<PaymentId> reverseInPart(Line line) {
        BankEntry debit = line.entry();
        List<CreditorReference> named = line.naming(sheet.payments::containsKey);
        if (debit.kind() != BankEntry.Kind.REVERSAL || named.size() != 1) {
            return Optional.empty();
        }
        PaymentId id = requireNonNull(sheet.payments.get(named.get(0)));
        List<Credit> credits = Recalls.ofPayment(journal, id, debit, false);
        if (debit.amount().negated().exceeds(Recalls.shareOf(journal, id, credits))
                || credits.stream().map(Credit::payerKey).distinct().count() > 1) {
            return Optional.empty();
        }
        Recalls.reverse(journal, id, credits, debit, line.bank());
        sheet.noteDebit(line, Assignment.to(id, journal.now()));
        return Optional.of(id);
    }
}
