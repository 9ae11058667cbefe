package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Payers;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundKind;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.outbound.OutboundTermsBuilder;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.money.Money;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Money that goes back although no merchant asked for that. */
public final class UnaskedRefunds {
    private UnaskedRefunds() {}

    /** Cancels a refund or payout whose batch will not be signed. What nobody asked for starts again, since nobody would ask again. */
    public static void cancelWithBatch(Journal journal, OutboundId id) {
        Outbound item = journal.outbound(id);
        PaymentId payment = item.terms().payment();
        List<Allocation> parts = Stream.of(Use.REFUND, Use.REFUND_FEE)
                .flatMap(use -> journal.allocations().of(id, use).stream())
                .filter(part -> part.place().payment() != null)
                .map(part -> new Allocation(part.credit(), Place.of(Use.OWED, payment), part.amount()))
                .toList();
        OutboundRules.end(journal, id, null);
        if (payment != null && item.terms().source() == LedgerAccount.OWED_TO_PAYER) {
            sendBack(journal, payment, parts, item.route().destination());
        }
    }

    /** Sends money in suspense back to where it came from, with no fee. */
    static Outbound ofSuspense(Journal journal, Allocation money, AccountId sender, OutboundTerms.Note note) {
        Credit credit = money.credit();
        OutboundTerms terms = OutboundTermsBuilder.outboundTerms()
                .id(OutboundId.refund(journal.nextMoment()))
                .kind(new OutboundKind.Refund(RefundView.Kind.UNWANTED))
                .account(sender)
                .mode(credit.mode())
                .collectionAccount(credit.account())
                .source(LedgerAccount.SUSPENSE)
                .amount(money.amount())
                .fee(Money.zero(money.amount().currency()))
                .reference(journal.newReference())
                .message("Return of your transfer")
                .note(note)
                .traceparent(TraceParent.start())
                .createdAt(journal.now())
                .build();
        Refunds.allocate(journal, terms, List.of(money), Use.REFUND);
        return OutboundRules.start(journal, terms, OutboundState.Route.to(credit.origin()));
    }

    /** A challenge deposit goes back whole, to each who paid. The deposit itself covers that, whatever else the balance holds. */
    static void returnDeposit(Journal journal, PaymentId id) {
        for (List<Allocation> own : Payers.byAmount(journal.allocations().of(id, Use.PAYMENT))) {
            Payment payment = journal.payment(id);
            Money amount = Allocation.sum(own, payment.currency())
                    .min(Refunds.refundable(payment, journal.allocations().of(id)));
            if (amount.isPositive()) {
                OutboundState.Route route =
                        OutboundState.Route.to(own.get(0).credit().origin());
                Refunds.request(
                        journal,
                        id,
                        amount.minorUnits(),
                        OutboundTerms.Note.CHALLENGE,
                        route,
                        new Balances(amount, amount));
            }
        }
    }

    /** Money that has just become its payers' goes back to each of them, less the refund fee. If that leaves nothing, nothing is sent.
     * An own account takes no fee, since it would stay with the account's owner. */
    static void sendBack(Journal journal, PaymentId id, List<Allocation> owed) {
        sendBack(journal, id, owed, null);
    }

    /** @param known an account whose details someone has completed, which stand if it is a payer's */
    private static void sendBack(Journal journal, PaymentId id, List<Allocation> owed, @Nullable Destination known) {
        for (List<Allocation> own : Payers.byAmount(
                owed.stream().filter(part -> part.amount().isPositive()).toList())) {
            Payment payment = journal.payment(id);
            Money total = Allocation.sum(own, payment.currency());
            Money fee = payment.isOnOwnAccount()
                    ? Money.zero(total.currency())
                    : total.min(Refunds.refundFee(journal, payment));
            journal.changeFunds(id, funds -> funds.plusOwed(total.negated()));
            if (fee.equals(total)) {
                own.forEach(part -> journal.allocations().move(part, Place.of(Use.REFUND_FEE, id)));
                journal.post(
                        payment.posting("excess_kept", null).move(fee, payment.owedBook(), Book.FEES, Purpose.FEE));
                continue;
            }
            OutboundTerms terms = Refunds.terms(
                    journal, payment, LedgerAccount.OWED_TO_PAYER, own, total.minus(fee), fee, OutboundTerms.Note.NONE);
            Refunds.allocate(journal, terms, own, Use.REFUND);
            Refunds.allocate(
                    journal,
                    terms,
                    Allocation.upTo(fee, journal.allocations().of(terms.id(), Use.REFUND)),
                    Use.REFUND_FEE);
            Destination origin = own.get(0).credit().origin();
            OutboundRules.start(
                    journal,
                    terms,
                    OutboundState.Route.to(known != null && known.isSameAccount(origin) ? known : origin));
        }
    }
}
