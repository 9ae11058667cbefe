package dev.girolane.collections;

import static dev.girolane.testkit.released.Documents.in;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.books.rules.Assignment;
import dev.girolane.collections.challenge.Verdict;
import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.collections.payment.rules.Attempt;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.terms.Tariff;
import dev.girolane.events.CloudEvent;
import dev.girolane.events.feed.BankBalance;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.testkit.released.ReleasedSchema;
import org.junit.jupiter.api.Test;

class ReleasedDataTest {
    @Test
    void allThatTheLastReleaseStoredIsStillRead() throws Exception {
        ReleasedSchema schema = new ReleasedSchema("collections")
                .reads(
                        in("account_terms.terms", Tariff.class),
                        in("challenge_deposit.verdict", Verdict.class),
                        in("collection_account.bank_balance", BankBalance.class),
                        in("outbound.state", State.class),
                        in("outbound.terms", Order.class),
                        in("payment.attempts", Attempt[].class),
                        in("payment.credits", Long[].class),
                        in("payment.customer", PaymentView.Customer.class),
                        in("payment.details", Details.class),
                        in("payment.payer", PaymentView.Payer.class),
                        in("stixbnk_request.summary", "collections.compat.stixbnk.StixbnkSummary"),
                        in("unmatched_entry.assignment", Assignment.class),
                        in("unmatched_entry.entry", BankEntry.class),
                        in("outbox.payload", CloudEvent.class))
                .passesOn("idempotency_key.body")
                .runs(
                        "dapit-callback",
                        "pull-entries",
                        "refresh-tariff",
                        "send-outbound",
                        "watch-attempts",
                        "withdraw-attempts");

        assertThat(schema.faults()).isEmpty();
    }
}
