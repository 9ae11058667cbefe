package dev.girolane.identity;

import static dev.girolane.testkit.released.Documents.in;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.identity.audit.AuditEntry;
import dev.girolane.identity.kyb.KybDetails;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.FeePlan;
import dev.girolane.testkit.released.ReleasedSchema;
import org.junit.jupiter.api.Test;

class ReleasedDataTest {
    @Test
    void allThatTheLastReleaseStoredIsStillRead() throws Exception {
        ReleasedSchema schema = new ReleasedSchema("identity")
                .reads(
                        in("account.reserves", AccountView.Reserve[].class),
                        in("audit_entry.entry", AuditEntry.class),
                        in("fee_plan.fees", FeePlan.class),
                        in("kyb_submission.details", KybDetails.class),
                        in("outbox.payload", CloudEvent.class))
                .passesOn("account_user.totp_secret", "idempotency_key.body", "signing_key.private_jwk")
                .neverFills("inbox", "job");

        assertThat(schema.faults()).isEmpty();
    }
}
