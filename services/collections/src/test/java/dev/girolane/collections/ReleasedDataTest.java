package dev.girolane.collections;

import static dev.girolane.testkit.released.Documents.in;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.core.journal.Assignment;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.payment.Attempt;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.challenge.Verdict;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.testkit.released.ReleasedSchema;
import org.junit.jupiter.api.Test;

class ReleasedDataTest {
    @Test
    void allThatTheLastReleaseStoredIsStillRead() throws Exception {
        ReleasedSchema schema = new ReleasedSchema("collections")
                .reads(
                        in("account_terms.terms", CachedTerms.class),
                        in("challenge_deposit.verdict", Verdict.class),
                        in("collection_account.bank_balance", BankBalance.class),
                        in("outbound.state", OutboundState.class),
                        in("outbound.terms", OutboundTerms.class),
                        in("payment.attempts", Attempt[].class),
                        in("payment.credits", Long[].class),
                        in("payment.customer", PaymentView.Customer.class),
                        in("payment.details", PaymentDetails.class),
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
