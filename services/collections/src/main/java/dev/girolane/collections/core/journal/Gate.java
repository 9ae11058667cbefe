package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.outbound.Approval;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.util.Currency;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one rule that is asked before money leaves: before a bank is told to pay, before an item joins a batch, and before a batch is
 * authorised or downloaded.
 */
public final class Gate {
    private Gate() {}

    /**
     * What the journal does not hold.
     *
     * @param terms the sending account's, as they are now; none for a return from suspense, which is not that account's money
     * @param available that account's balance
     * @param refundFees what it has paid in fees for refunds since this was accepted. It matters only while the balance is negative.
     * @param stopped whether sending from the collection account is stopped
     * @param returnedLately what the account's other payments and series have lately sent the same receiver, unasked and unapproved
     * @param openDebits those in suspense that have the amount of a credit which it draws on
     * @param byFileFrom the collection account, if it sends by file. A connected bank judges each transfer by itself.
     */
    public record Circumstances(
            @Nullable AccountTerms terms,
            Money available,
            Money refundFees,
            boolean stopped,
            long returnedLately,
            List<Unmatched> openDebits,
            @Nullable Iban byFileFrom) {
        /** For a collection account at a connected bank. */
        public Circumstances(
                @Nullable AccountTerms terms,
                Money available,
                Money refundFees,
                boolean stopped,
                long returnedLately,
                List<Unmatched> openDebits) {
            this(terms, available, refundFees, stopped, returnedLately, openDebits, null);
        }
    }

    public sealed interface Verdict permits Pass, Wait, Cancel {}

    public record Pass() implements Verdict {}

    public record Wait(WaitingFor waitingFor, List<ApprovalReason> reasons) implements Verdict {
        Wait(WaitingFor waitingFor) {
            this(waitingFor, List.of());
        }
    }

    /** What it lacks will never come: its payout account has been replaced, or the bank has taken back the money that it returns. */
    public record Cancel(WaitingFor lacking) implements Verdict {}

    public static Verdict check(Journal journal, Outbound outbound, Circumstances circumstances) {
        Destination destination = outbound.route().destination();
        if (outbound.isPayout() && destination != null && !destination.equals(payoutAccount(circumstances, outbound))) {
            return isBeingCompleted(outbound, circumstances)
                    ? new Wait(requireNonNull(outbound.waitingFor()))
                    : new Cancel(WaitingFor.DESTINATION);
        }
        if (!journal.allocations().of(outbound.id(), Use.REVERSED).isEmpty()) {
            return new Cancel(WaitingFor.FUNDS);
        }
        boolean own = journal.policy(outbound.terms().collectionAccount()).isOwn();
        if (!outbound.state().funded() || (!own && isOverdrawn(outbound, circumstances))) {
            return new Wait(WaitingFor.FUNDS);
        }
        if (destination == null) {
            return new Wait(WaitingFor.DESTINATION);
        }
        if (outbound.isPayout()
                && !mayBePaid(
                        requireNonNull(circumstances.terms()), outbound.terms().mode())) {
            return new Wait(WaitingFor.APPROVAL);
        }
        List<ApprovalReason> reasons =
                outbound.isPayout() ? List.of() : approvalsNeeded(journal, outbound, circumstances);
        if (!reasons.isEmpty()) {
            return new Wait(WaitingFor.APPROVAL, reasons);
        }
        // The file of one that is in a batch is already written.
        WaitingFor detail = circumstances.byFileFrom() != null && outbound.isUnsent()
                ? Receivers.lacking(journal, outbound, circumstances.byFileFrom(), circumstances.terms())
                : null;
        if (detail != null) {
            return new Wait(detail);
        }
        return circumstances.stopped() ? new Wait(WaitingFor.SENDING_STOPPED) : new Pass();
    }

    /**
     * Has a pending one show the verdict, or end by it. One that passes goes on waiting for a signature, if it was. One in a batch
     * cannot be ended here, since the bank may already have it.
     */
    public static Outbound enforce(Journal journal, Outbound outbound, Verdict verdict) {
        if (verdict instanceof Cancel cancel) {
            return outbound.isUnsent()
                    ? OutboundRules.end(journal, outbound.id(), null)
                    : enforce(journal, outbound, new Wait(cancel.lacking()));
        }
        OutboundState.Route route = outbound.route();
        WaitingFor hold = route.hold() == WaitingFor.SIGNATURE || route.batch() != null ? WaitingFor.SIGNATURE : null;
        List<ApprovalReason> reasons = List.of();
        if (verdict instanceof Wait wait && !(wait.waitingFor() == WaitingFor.SENDING_STOPPED && hold != null)) {
            hold = wait.waitingFor();
            reasons = wait.reasons();
        }
        return journal.put(
                outbound.routed(route.holding(hold).with(route.approval().needing(reasons))));
    }

    public static boolean mayBePaid(AccountTerms terms, Mode mode) {
        return terms.account().status() == AccountStatus.ACTIVE
                && (mode == Mode.SANDBOX || terms.account().kybStatus() == KybStatus.APPROVED);
    }

    public static @Nullable Destination payoutAccount(AccountTerms terms, Currency currency) {
        return terms.verifiedPayoutAccount(currency)
                .map(own -> new Destination(own.holder(), own.iban()))
                .orElse(null);
    }

    /** The route of a refund that has just been accepted, funded or directed, showing at once what the books alone can tell. */
    static OutboundState.Route onAcceptance(Journal journal, Outbound outbound) {
        OutboundState.Route route = outbound.route();
        Set<ApprovalReason> reasons =
                outbound.isPayout() ? EnumSet.noneOf(ApprovalReason.class) : shownByBooks(journal, outbound, 0);
        if (route.hold() == WaitingFor.RESELLER_FUNDS) {
            reasons.add(ApprovalReason.RESELLER_FUNDS);
        }
        Approval approval = route.approval().needing(reasons);
        return outbound.state().funded()
                ? route.with(approval).holding(approval.needed().isEmpty() ? null : WaitingFor.APPROVAL)
                : route.with(approval);
    }

    /** A payout account gets a BIC or an address by being set again, and the payout that asked for them outlasts its verification. */
    private static boolean isBeingCompleted(Outbound payout, Circumstances circumstances) {
        return payout.lacksDetails()
                && requireNonNull(circumstances.terms()).payoutAccounts().stream()
                        .anyMatch(own ->
                                own.currency().equals(payout.terms().amount().currency())
                                        && new Destination(own.holder(), own.iban())
                                                .isSameAccount(payout.route().destination()));
    }

    /** The balance covered it when it was accepted, so being further below zero than fees explain means that money was taken back. */
    private static boolean isOverdrawn(Outbound outbound, Circumstances circumstances) {
        return outbound.terms().source() == LedgerAccount.AVAILABLE
                && !outbound.isUnasked()
                && circumstances.available().negated().exceeds(circumstances.refundFees());
    }

    private static List<ApprovalReason> approvalsNeeded(Journal journal, Outbound refund, Circumstances circumstances) {
        Set<ApprovalReason> reasons = shownByBooks(journal, refund, circumstances.returnedLately());
        if (credits(journal, refund).anyMatch(credit -> mayBeReversed(credit, circumstances))) {
            reasons.add(ApprovalReason.MAY_BE_REVERSED);
        }
        if (circumstances.terms() != null && circumstances.terms().account().status() != AccountStatus.ACTIVE) {
            reasons.add(ApprovalReason.ACCOUNT_SUSPENDED);
        }
        if (refund.isUnasked()
                && credits(journal, refund)
                        .anyMatch(credit -> !journal.policy(credit.account()).isProved(credit))) {
            reasons.add(ApprovalReason.UNPROVED);
        }
        return refund.route().approval().needing(reasons).needed();
    }

    private static boolean mayBeReversed(Credit credit, Circumstances circumstances) {
        return circumstances.openDebits().stream().anyMatch(debit -> Recalls.couldReverse(debit.entry(), credit));
    }

    private static Set<ApprovalReason> shownByBooks(Journal journal, Outbound refund, long returnedLately) {
        Set<ApprovalReason> reasons = EnumSet.noneOf(ApprovalReason.class);
        Destination to = refund.route().destination();
        if (to == null) {
            return reasons;
        }
        Money own = Allocation.sum(
                journal.allocations().of(refund.id(), Use.REFUND).stream()
                        .filter(part -> part.credit().cameFrom(to.iban())
                                || (part.credit().isAnonymous()
                                        && !refund.route().untrusted()))
                        .toList(),
                refund.terms().amount().currency());
        if (refund.terms().amount().exceeds(own)) {
            reasons.add(ApprovalReason.OTHER_ACCOUNT);
        }
        if (refund.isUnasked()
                && unapprovedTo(journal, refund, to) + returnedLately
                        > journal.policy(refund.terms().collectionAccount()).autoReturnLimit()) {
            reasons.add(ApprovalReason.ABOVE_LIMIT);
        }
        return reasons;
    }

    /** With what the same payment sent that account unasked before it, so that paying in several parts does not get round the limit. */
    private static long unapprovedTo(Journal journal, Outbound refund, Destination to) {
        PaymentId payment = refund.terms().payment();
        List<Outbound> siblings = payment == null ? List.of() : journal.refundsOf(payment);
        return refund.terms().amount().minorUnits()
                + siblings.stream()
                        .filter(other -> other.isUnasked()
                                && other.id().value().compareTo(refund.id().value()) < 0
                                && !other.route().approval().has(ApprovalReason.ABOVE_LIMIT)
                                && other.route().destination() != null
                                && other.route().destination().iban().equals(to.iban()))
                        .mapToLong(other -> other.outlay().minorUnits())
                        .sum();
    }

    private static Stream<Credit> credits(Journal journal, Outbound refund) {
        return journal.allocations().of(refund.id(), Use.REFUND).stream().map(Allocation::credit);
    }

    private static @Nullable Destination payoutAccount(Circumstances circumstances, Outbound payout) {
        return payoutAccount(
                requireNonNull(circumstances.terms()), payout.terms().amount().currency());
    }
}
