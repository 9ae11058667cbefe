package dev.girolane.pis;

import static dev.girolane.testkit.released.Documents.in;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.instruction.NewInstruction;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.pis.fx.FxQuotes;
import dev.girolane.psd2.Authorisation;
import dev.girolane.testkit.released.ReleasedSchema;
import org.junit.jupiter.api.Test;

class ReleasedDataTest {
    @Test
    void allThatTheLastReleaseStoredIsStillRead() throws Exception {
        ReleasedSchema schema = new ReleasedSchema("pis-gateway")
                .reads(
                        in("bank_connection.sealed_credentials", BankCredentials.class)
                                .sealedFor("'bank-connection:' || id"),
                        in("bank_connection.settings", "pis.connection.Connection$Settings"),
                        in("fx_quote.quote", FxQuotes.StoredQuote.class),
                        in("instruction.request", NewInstruction.class),
                        in("journey.sealed_state", "pis.journey.Journey").sealedFor("'journey:' || id"),
                        in("nordea_token.sealed_token", BankTokens.Token.class).sealedFor("'nordea:' || holder"),
                        in("payment.terms", "pis.payment.ApiPayment$Initiation"),
                        in("psd2_authorisation.state", Authorisation.class),
                        in("transfer.request", Transfers.Request.class),
                        in("outbox.payload", CloudEvent.class))
                .passesOn("idempotency_key.body")
                .neverFills("inbox")
                .runs("follow-instruction");

        assertThat(schema.faults()).isEmpty();
    }
}
