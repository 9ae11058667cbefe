package dev.girolane.launcher.chaos;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the API, the bank, Kafka and the merchants' server each say. */
record Evidence(
        Promises promises,
        List<PaymentView> payments,
        List<Sending> sendings,
        List<CycleView> cycles,
        Bank bank,
        Books books,
        List<Event> events,
        Set<String> webhooks,
        Attacked attacked,
        List<ClubEvidence> clubs) {

    /**
     * @param gains of each party's own bank account
     * @param available the targeted merchant's balance
     */
    record Attacked(
            AccountId merchant, Map<HostileParties.Party, Long> gains, long available, List<RefundView> refunds) {}
    /** A refund or a payout. Only a refund has a kind, a payment and a fee. */
    record Sending(
            String id,
            AccountId accountId,
            OutboundStatus status,
            @Nullable WaitingFor waitingFor,
            long version,
            long amount,
            long fee,
            RefundView.@Nullable Kind kind,
            @Nullable PaymentId paymentId,
            CreditorReference transferReference) {
        boolean isOpen() {
            return status == OutboundStatus.PENDING || status == OutboundStatus.SENT;
        }

        boolean isCompleted() {
            return status == OutboundStatus.COMPLETED;
        }

        /** Rather than sent back by the platform itself. */
        boolean wasAskedFor() {
            return kind == null || kind == RefundView.Kind.REQUESTED;
        }
    }

    /** @param amount negative for a debit */
    record Entry(long number, String reference, long amount) {}

    /** The collection account, as the bank itself has it. The entries are those of the honest shops' payers. */
    record Bank(Iban iban, long balance, List<Entry> entries) {
        Map<String, List<Long>> amountsByReference() {
            return entries.stream()
                    .collect(Collectors.groupingBy(
                            Entry::reference, Collectors.mapping(Entry::amount, Collectors.toList())));
        }
    }

    /** @param sum of every ledger account in euros */
    record Books(long sum, Treasury.Line collectionAccount, Map<AccountId, Long> available) {}

    record Event(String id, String subject, long version) {}
}
