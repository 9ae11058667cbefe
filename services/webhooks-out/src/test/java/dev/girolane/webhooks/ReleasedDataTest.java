package dev.girolane.webhooks;

import static dev.girolane.testkit.released.Documents.in;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.DeadLetter;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.testkit.released.ReleasedSchema;
import dev.girolane.webhooks.dispatch.AttemptView;
import dev.girolane.webhooks.event.Envelope;
import dev.girolane.webhooks.sender.SmtpSender;
import dev.girolane.webhooks.sender.TwilioSender;
import org.junit.jupiter.api.Test;

class ReleasedDataTest {
    @Test
    void allThatTheLastReleaseStoredIsStillRead() throws Exception {
        ReleasedSchema schema = new ReleasedSchema("webhooks-out")
                .reads(
                        in("dead_letter.sealed_letter", DeadLetter.class).sealedFor("'dead-letter:' || id"),
                        in("delivery.body", MessageRequest.class)
                                .where("endpoint_id IS NULL")
                                .sealedFor("'message:' || id"),
                        in("delivery.log", AttemptView.class).oneInEachElement(),
                        in("event.body", Envelope.class).where("format = 'standard'"),
                        in("kept_message.sealed_content", MessageRequest.class).sealedFor("'kept-message:' || id"),
                        in("sender.sealed_settings", SmtpSender.class)
                                .where("channel = 'email'")
                                .sealedFor("'sender:' || account_id || ':' || upper(mode) || ':EMAIL'"),
                        in("sender.sealed_settings", TwilioSender.class)
                                .where("channel = 'sms'")
                                .sealedFor("'sender:' || account_id || ':' || upper(mode) || ':SMS'"))
                .passesOn(
                        "endpoint.sealed_previous_secret",
                        "endpoint.sealed_secret",
                        "idempotency_key.body",
                        "outbox.payload")
                .runs("disabled-notice");

        assertThat(schema.faults()).isEmpty();
    }
}
