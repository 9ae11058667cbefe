package dev.girolane.ais;

import static dev.girolane.testkit.released.Documents.in;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.ais.consent.Consent;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.statement.StatementView;
import dev.girolane.psd2.Authorisation;
import dev.girolane.testkit.released.ReleasedSchema;
import org.junit.jupiter.api.Test;

class ReleasedDataTest {
    @Test
    void allThatTheLastReleaseStoredIsStillRead() throws Exception {
        ReleasedSchema schema = new ReleasedSchema("ais-gateway")
                .reads(
                        in("entry.entry", BankEntry.class),
                        in("entry_detail.entry", BankEntry.class)
                                .movedTo("sighting.entry")
                                .where("NOT is_money"),
                        in("feed.balance", BankBalance.class),
                        in("feed.request", NewFeed.class),
                        in("psd2_authorisation.state", Authorisation.class),
                        in("psd2_consent.sealed_state", Consent.class).sealedFor("'psd2-consent:' || id"),
                        in("staged_entry.entry", BankEntry.class),
                        in("statement.result", StatementView.class),
                        in("outbox.payload", CloudEvent.class))
                .passesOn("feed.consent", "idempotency_key.body")
                .neverFills("inbox")
                .runs("delete-consent", "follow-consent", "read-feed");

        assertThat(schema.faults()).isEmpty();
    }
}
