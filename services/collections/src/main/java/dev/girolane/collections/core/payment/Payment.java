package dev.girolane.collections.core.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitTerms;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What was asked for, and how far it has come. */
public record Payment(PaymentTerms terms, PaymentProgress progress) {
    public static Payment start(PaymentTerms terms) {
        return new Payment(terms, PaymentProgress.start(terms));
    }

    public PaymentId id() {
        return terms.id();
    }

    public Mode mode() {
        return terms.mode();
    }

    public PaymentDetails details() {
        return terms.details();
    }

    public PaymentStatus status() {
        return progress.status();
    }

    /** What settles it: the amount that was asked for, less what the merchant has written off. */
    public Money due() {
        return terms.amount().minus(funds().writtenOff());
    }

    public boolean hasWriteOff() {
        return funds().writtenOff().isPositive();
    }

    /** What is still to be paid. */
    public Money outstanding() {
        return due().minus(progress.credited());
    }

    /** Whether a payer may still be asked for money. */
    public boolean isPayable() {
        return Transitions.next(status(), Transitions.Trigger.TIME_RAN_OUT).isPresent();
    }

    /**
     * Whether it has failed or its direct debit has come back, and its payer may try again. A merchant who wants late money returned has acted on the failure, and a
     * compatible API promises that a failure is final.
     */
    public boolean mayBeRetriedAt(Instant now) {
        return (status() == PaymentStatus.FAILED || isOwedAgain())
                && details().onLate() == OnLate.ACCEPT
                && details().origin() == null
                && now.isBefore(terms.expiresAt());
    }

    public Optional<Attempt> lastAttempt() {
        return progress.attempts().stream().reduce((earlier, later) -> later);
    }

    public boolean allows(PaymentMethod method) {
        return methods().contains(method);
    }

    /** Those that were asked for and, once a direct debit has come to nothing, the usual others. */
    public List<PaymentMethod> methods() {
        boolean fallsBack =
                debits().stream().anyMatch(debit -> debit.cameBack() || debit.status() == DebitStatus.ABANDONED);
        return fallsBack
                ? Stream.concat(details().methods().stream(), debitTerms().fallback().stream())
                        .distinct()
                        .toList()
                : details().methods();
    }

    public List<Debit> debits() {
        return progress.debits();
    }

    /** For a payment that has debits. */
    public DebitTerms debitTerms() {
        return requireNonNull(details().debit());
    }

    public Optional<Debit> debitThatIs(DebitStatus status) {
        return debits().stream().filter(debit -> debit.status() == status).reduce((earlier, later) -> later);
    }

    /** While the bank has its debit, it takes no other money. The money that can still be taken back is so never the one that is spare. */
    public boolean isBeingDebited() {
        return debitThatIs(DebitStatus.SUBMITTED).isPresent();
    }

    /** Whether its direct debit came back and left the bill unpaid. That is not so if the merchant had refunded any of it. */
    public boolean isOwedAgain() {
        return status() == PaymentStatus.REVERSED
                && debitThatIs(DebitStatus.RETURNED).isPresent()
                && progress.credited().isZero()
                && funds().refunded().isZero()
                && !hasWriteOff();
    }

    /** The credit of its direct debit, unless that has been taken back. */
    public Optional<Debit.Booking> debitBooking() {
        return debitThatIs(DebitStatus.COLLECTED).map(Debit::booking);
    }

    /** Whether it has settled, and its money waits for its direct debit's return period to pass. */
    public boolean isOnHold() {
        return hasSettled() && hasHeldDebit();
    }

    /** Whether it has money that nobody may spend or send on, since the operator would bear its return. */
    public boolean hasHeldDebit() {
        return debitBooking().filter(Debit.Booking::held).isPresent();
    }

    public Payment with(Debit debit) {
        return with(progress.with(debit));
    }

    public List<Attempt> openAttempts() {
        return progress.attempts().stream()
                .filter(attempt -> !attempt.status().isFinal())
                .toList();
    }

    /** Whether a bank may be moving money for it without having said so. */
    public boolean isInDoubt() {
        return openAttempts().stream()
                .anyMatch(attempt -> attempt.status() == InstructionStatus.ACCEPTED
                        || attempt.status() == InstructionStatus.UNKNOWN);
    }

    public Currency currency() {
        return terms.amount().currency();
    }

    public Funds funds() {
        return progress.funds();
    }

    public Money applicationFee() {
        return new Money(details().applicationFee(), currency());
    }

    /** Stays true when the bank reverses it. Only undoing an assignment makes it false again. */
    public boolean hasSettled() {
        return progress.settledAt() != null;
    }

    /** Whether money can still settle it. */
    public boolean takesMoney() {
        return Transitions.next(status(), Transitions.Trigger.ALL_ARRIVED).isPresent();
    }

    public boolean isLate() {
        return status() == PaymentStatus.EXPIRED || status() == PaymentStatus.FAILED;
    }

    /** How much more of a payer's money it would keep. */
    public Money wanted() {
        boolean late = isLate() || isOwedAgain();
        return (takesMoney() || isOwedAgain())
                        && !isBeingDebited()
                        && !(late && details().onLate() == OnLate.RETURN)
                ? outstanding()
                : Money.zero(currency());
    }

    /** The book that the merchant's part of its money is in. */
    public Posting.Book creditedBook() {
        return book(hasSettled() ? LedgerAccount.AVAILABLE : LedgerAccount.HELD);
    }

    public Payment paidBy(PaymentView.@Nullable Payer payer) {
        return with(progress.paidBy(payer));
    }

    /** Whether its customer's money goes to it unasked. One whose own money is on its way is left alone. */
    public boolean isOpenItem() {
        return !isBeingDebited()
                && (isPayable() || ((isLate() || isOwedAgain()) && terms.dueDate() != null && wanted().isPositive()));
    }

    public boolean isOnOwnAccount() {
        return details().accountOwner() != null;
    }

    public boolean isOpenInSeries() {
        return isPayable() || status() == PaymentStatus.EXECUTED;
    }

    /** Gives that ledger account of the payment's merchant. */
    public Posting.Book book(LedgerAccount account) {
        return Posting.Book.of(account, terms.account());
    }

    public Posting.Book owedBook() {
        return Posting.Book.of(LedgerAccount.OWED_TO_PAYER, id());
    }

    public Posting posting(String kind, @Nullable LocalDate bookingDate) {
        return Posting.of(
                kind,
                currency(),
                new Posting.About(mode(), terms.account(), id(), null, details().traceparent()),
                bookingDate);
    }

    /** The one term that is ever corrected, since a wrong Bankgiro number would send the payer's money to a stranger. */
    public Payment withBankgiro(@Nullable String number) {
        PaymentDetails corrected = PaymentDetailsBuilder.from(details())
                .payee(details().payee().withBankgiro(number))
                .build();
        return new Payment(PaymentTermsBuilder.from(terms).details(corrected).build(), progress);
    }

    public Payment with(Funds next) {
        return with(progress.with(next));
    }

    Payment with(PaymentProgress next) {
        return new Payment(terms, next);
    }

    /** Whether it is paid straight into its merchant's or reseller's own account. It then posts nothing, and ends at executed. */
    public boolean isDirect() {
        return terms.collectionAccount().equals(PaymentTerms.DIRECT);
    }
}
