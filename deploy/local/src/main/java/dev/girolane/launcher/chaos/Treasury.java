package dev.girolane.launcher.chaos;

import dev.girolane.money.Iban;
import java.net.URI;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operator's part: the collection account in euros, and signing what its bank wants signed. */
final class Treasury {
    private final Patient operator;
    private final String account;
    private final Iban iban;

    record Line(
            String collectionAccountId,
            Iban iban,
            Currency currency,
            long ledgerBalance,
            long suspense,
            long inFlight) {}

    record Reconciliation(List<Line> data) {}

    record NewBatch(String collectionAccountId) {}

    record Batch(String id, @Nullable URI approvalUrl) {}

    record Items(List<Evidence.Sending> refunds, List<Evidence.Sending> payouts) {}

    Treasury(Patient operator) {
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

    /** Also a batch that an outage left without its page. */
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

    private static Line line(Patient operator) {
        return operator.get("/v1/reconciliation").as(Reconciliation.class).data().stream()
                .filter(line -> line.currency().getCurrencyCode().equals("EUR"))
                .findFirst()
                .orElseThrow();
    }
}
