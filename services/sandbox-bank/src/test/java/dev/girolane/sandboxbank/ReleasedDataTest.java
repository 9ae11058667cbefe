package dev.girolane.sandboxbank;

import static dev.girolane.testkit.released.Documents.in;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.money.Money;
import dev.girolane.sandboxbank.account.Entry;
import dev.girolane.sandboxbank.approval.Approval;
import dev.girolane.testkit.released.ReleasedSchema;
import org.junit.jupiter.api.Test;

class ReleasedDataTest {
    @Test
    void allThatTheLastReleaseStoredIsStillRead() throws Exception {
        ReleasedSchema schema = new ReleasedSchema("sandbox-bank")
                .reads(
                        in("approval.terms", Approval.ApprovalRequest.class),
                        in("consent.terms", AccountWire.NewConsent.class),
                        in("late_entry.entry", Entry.class),
                        in("payment.terms", PaymentOrder.class),
                        in("quote.bought", Money.class))
                .passesOn("idempotency_key.body");

        assertThat(schema.faults()).isEmpty();
    }
}
