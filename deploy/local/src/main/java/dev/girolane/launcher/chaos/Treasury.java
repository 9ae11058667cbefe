package dev.girolane.launcher.chaos;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bench.Api;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.JournalEntryView;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operator's part: the collection account in euros, its suspense, and signing what its bank wants signed. */
final class Treasury {
    private final Api operator;
    private final String account;
    private final Iban iban;

    record Line(
            String collectionAccountId,
            Iban iban,
            Currency currency,
            long ledgerBalance,
            long suspense,
            long inFlight,
            @Nullable String sendingStopped) {}

    record Unmatched(String id, String remittance, @Nullable String counterpartyIban) {}

    record Assign(PaymentId paymentId) {}

    record NewJournalEntry(
            Currency currency, String reason, List<JournalEntryView.Line> lines, boolean allowNegativeBalance) {}

    record Recall(String reference, boolean marked) {}

    record Reconciliation(List<Line> data) {}

    record NewBatch(String collectionAccountId) {}

    record Batch(String id, @Nullable URI approvalUrl) {}

    record Items(List<Evidence.Sending> refunds, List<Evidence.Sending> payouts) {}

    Treasury(Api operator) {
        this.operator = operator;
        Line line = line(operator);
        this.account = line.collectionAccountId();
        this.iban = line.iban();
    }

    Iban iban() {
        return iban;
    }

    Line books() {
        return line(operator);
    }

    /** Signs what waits for the operator, including a batch that an outage left without its signing page. */
    void signWhatWaits() {
        operator.post("/v1/outbound-batches", new NewBatch(account));
        for (Batch batch : operator.all("/v1/outbound-batches", Batch.class)) {
            Items items = operator.get("/v1/outbound-batches/" + batch.id() + "/items")
                    .as(Items.class);
            if (Stream.concat(items.refunds().stream(), items.payouts().stream())
                    .anyMatch(Evidence.Sending::isOpen)) {
                operator.post("/v1/outbound-batches/" + batch.id() + "/authorise")
                        .ifAccepted(Batch.class)
                        .map(Batch::approvalUrl)
                        .ifPresent(page -> operator.post(
                                "/v1/sandbox/approvals", new Traffic.Decision(page.toString(), "approve")));
            }
        }
    }

    Optional<Unmatched> unmatched(String text) {
        return operator.all("/v1/unmatched-entries", Unmatched.class).stream()
                .filter(entry -> entry.remittance().equals(text))
                .findFirst();
    }

    void assignByMistake(Unmatched entry, PaymentId payment) {
        operator.post("/v1/unmatched-entries/" + entry.id() + "/assign", new Assign(payment))
                .as(Unmatched.class);
        operator.post("/v1/unmatched-entries/" + entry.id() + "/unassign").as(Unmatched.class);
    }

    /** Imports a file with a credit that the bank never booked, and answers the import's id. */
    String importCredit(Money amount, String text) {
        String file = "Date,Amount,Currency,Reference\n" + LocalDate.now(ZoneOffset.UTC) + "," + amount.toDecimal()
                + ",EUR," + text + "\n";
        return operator.postFile("/v1/statements?iban=" + iban, file).id();
    }

    void withdraw(String statement) {
        operator.delete("/v1/statements/" + statement).as(JsonNode.class);
    }

    /** Posts a journal entry and its opposite. If either is lost or doubled, the merchant's balance shows it. */
    void giveAndTakeBack(AccountId merchant, long amount) {
        for (long given : new long[] {amount, -amount}) {
            List<JournalEntryView.Line> lines = List.of(
                    new JournalEntryView.Line(LedgerAccount.FEES, null, null, given),
                    new JournalEntryView.Line(LedgerAccount.AVAILABLE, merchant, null, -given));
            operator.post(
                            "/v1/journal-entries",
                            new NewJournalEntry(
                                    Currency.getInstance("EUR"), "A mistake, and its correction", lines, true))
                    .id();
        }
    }

    /** Has the bank take a credit back. Empty if it has booked none with that reference. */
    Optional<JsonNode> recall(String reference, boolean marked) {
        return operator.post("/v1/sandbox/reversals", new Recall(reference, marked))
                .ifAccepted(JsonNode.class);
    }

    /** Sends back what the stranger left in suspense, and cancels the refunds that hostile parties asked for and that are held. */
    void tidyUpAfter(HostileParties parties) {
        operator.all("/v1/unmatched-entries", Unmatched.class).stream()
                .filter(entry ->
                        parties.iban(HostileParties.Party.STRANGER).value().equals(entry.counterpartyIban())
                                && !entry.remittance().startsWith(Attacks.TO_BE_RECALLED))
                .forEach(entry -> operator.post("/v1/unmatched-entries/" + entry.id() + "/return"));
        parties.merchant().all("/v1/refunds", RefundView.class).stream()
                .filter(refund -> refund.approvalReasons().contains(ApprovalReason.OTHER_ACCOUNT)
                        || refund.approvalReasons().contains(ApprovalReason.RESELLER_FUNDS))
                .forEach(refund -> operator.post("/v1/refunds/" + refund.id() + "/cancel"));
    }

    static Line line(Api operator) {
        return operator.get("/v1/reconciliation").as(Reconciliation.class).data().stream()
                .filter(line -> line.currency().getCurrencyCode().equals("EUR"))
                .findFirst()
                .orElseThrow();
    }
}
