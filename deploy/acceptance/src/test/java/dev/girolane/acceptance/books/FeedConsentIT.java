package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.banks.BankAccount;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Subscriber;
import org.junit.jupiter.api.Test;

class FeedConsentIT {
    private static final String BEING_READ =
            "SELECT count(*) FROM girolane_collections.collection_account WHERE id = ? AND reading";

    @Test
    void aConsentThatExpiresAtTheBankRaisesAnEvent() {
        String iban = BankAccount.open(Platform.operator(), "CZK", 0).iban();
        String account = Platform.operator()
                .post(
                        "/v1/collection-accounts",
                        "{\"iban\":\"%s\",\"currency\":\"CZK\",\"holder\":\"Platform\",\"feed\":\"bank\",\"bic\":\"SANDDEFF\"}"
                                .formatted(iban))
                .expect(201)
                .get("id")
                .asText();
        Platform.eventually().until(() -> Platform.count(BEING_READ, account) == 1);

        Platform.count(
                "WITH ended AS (UPDATE girolane_sandbox_bank.consent SET status = 'expired' WHERE ? = ANY (ibans) RETURNING 1) SELECT count(*) FROM ended",
                iban);

        Platform.eventually()
                .untilAsserted(() -> assertThat(Subscriber.read("girolane.sandbox.consents.v1", account))
                        .extracting(event -> event.get("type").asText())
                        .contains("feed_consent.expired"));
    }
}
