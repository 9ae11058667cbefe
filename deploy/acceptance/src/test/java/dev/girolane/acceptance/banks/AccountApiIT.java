package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Subscriber;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccountApiIT {
    private static final String CONSENTS = "/psd2/consent/v1/consents";
    private static final String ACCOUNTS = "/psd2/accountinformation/v1/accounts";

    private final Merchant merchant = Merchant.open();
    private final Psd2 api = Psd2.at(merchant, "SANDDEFF");
    private final BankAccount account = api.account("EUR", 1_000);
    private final String named = "[{\"iban\":\"" + account.iban() + "\"}]";
    private final String everything = "{\"balances\":" + named + ",\"transactions\":" + named + "}";

    @ParameterizedTest
    @ValueSource(strings = {"SANDDEFF", "SANDSESS", "SANDLT22", "SANDNOKK", "SANDCHZZ"})
    void readsAccountsBalancesAndTransactionsOnceTheHolderHasAgreed(String bank) {
        Psd2 at = Psd2.at(merchant, bank);
        credit(account, "Rent");
        String path = Psd2.self(at.call().post(CONSENTS, terms(everything, 4)).expect(201));
        Psd2 reader = at.with("Consent-ID", Psd2.id(path));
        assertThat(Psd2.code(reader.call().get(ACCOUNTS), 401)).isEqualTo("CONSENT_INVALID");

        assertThat(at.read(at.sign(path)).get("scaStatus").asText()).isEqualTo("finalised");
        JsonNode consent = at.read(path);
        assertThat(consent.get("consentStatus").asText()).isEqualTo("valid");
        assertThat(ChronoUnit.DAYS.between(
                        LocalDate.now(ZoneOffset.UTC),
                        LocalDate.parse(consent.get("validUntil").asText())))
                .isEqualTo(bank.equals("SANDNOKK") ? 90 : 180);

        JsonNode listed = reader.read(ACCOUNTS + "?withBalance=true").at("/accounts/0");
        assertThat(listed.get("iban").asText()).isEqualTo(account.iban());
        assertThat(reader.read(listed.at("/_links/balances/href").asText())
                        .at("/balances/0/balanceAmount/amount")
                        .asText())
                .isEqualTo("10.01");
        assertThat(reader.read(ACCOUNTS + "/" + listed.get("resourceId").asText())
                        .at("/account/iban")
                        .asText())
                .isEqualTo(account.iban());
        String transactions = listed.at("/_links/transactions/href").asText();
        String id = reader.read(transactions + "?bookingStatus=both")
                .at("/transactions/booked/0/transactionId")
                .asText();
        assertThat(reader.read(transactions + "/" + id)
                        .at("/transactionsDetails/remittanceInformationUnstructured")
                        .asText())
                .isEqualTo("Rent");

        assertThat(at.call().send("DELETE", path, null).status()).isEqualTo(204);
        assertThat(at.read(path + "/status").get("consentStatus").asText()).isEqualTo("terminatedByTpp");
        assertThat(Psd2.code(reader.call().get(ACCOUNTS), 401)).isEqualTo("CONSENT_INVALID");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SANDDEFF", "SANDLT22"})
    void aConsentSignedByOAuthEndsInATokenThatReadsIt(String bank) {
        OAuthApp app = OAuthApp.of(merchant);
        Psd2 at = Psd2.at(merchant, bank);
        JsonNode created = at.call().post(CONSENTS, terms(everything, 4)).expect(201);
        String id = created.get("consentId").asText();
        assertThat(Client.anonymous()
                        .get(OAuthApp.of(Merchant.open()).link(created, OAuthApp.CALLBACK))
                        .status())
                .isEqualTo(404);

        String form = "grant_type=authorization_code&redirect_uri=" + OAuthApp.CALLBACK + "&code="
                + app.code(created, "accountinformation") + "&client_id=" + app.id() + "&client_secret=" + app.secret();
        Client exchange = Client.anonymous()
                .with("X-ConsentId", id)
                .with(
                        "X-ConsentAuthorisationId",
                        Psd2.id(created.at("/_links/scaStatus/href").asText()));
        String token = exchange.postForm("/connect/token", form)
                .expect(200)
                .get("access_token")
                .asText();

        assertThat(at.with("Authorization", "Bearer " + token)
                        .with("Consent-ID", id)
                        .read(ACCOUNTS)
                        .at("/accounts/0/iban")
                        .asText())
                .isEqualTo(account.iban());
        assertThat(exchange.postForm("/connect/token", form)
                        .expect(400)
                        .get("error")
                        .asText())
                .isEqualTo("invalid_grant");
    }

    @Test
    void aConsentGoesNoFurtherThanItSaysAndServesNoOtherAccount() {
        Psd2 reader = granted("{\"balances\":" + named + "}", 2);
        String path = ACCOUNTS + "/"
                + reader.read(ACCOUNTS).at("/accounts/0/resourceId").asText();
        assertThat(Psd2.code(reader.call().get(path + "/transactions?bookingStatus=booked"), 401))
                .isEqualTo("CONSENT_INVALID");
        assertThat(Psd2.code(
                        reader.with("Authorization", "Bearer " + Merchant.open().key())
                                .call()
                                .get(path),
                        400))
                .isEqualTo("CONSENT_UNKNOWN");

        reader.read(path + "/balances");
        reader.read(path + "/balances");
        assertThat(Psd2.code(reader.call().get(path + "/balances"), 429)).isEqualTo("ACCESS_EXCEEDED");
        reader.with("PSU-IP-Address", "203.0.113.7").read(path + "/balances");
    }

    @Test
    void aNewRecurringConsentEndsTheOldOneAndNotAnotherHolders() {
        Psd2 old = granted(everything, 4);
        Psd2 another =
                granted("{\"accounts\":[{\"iban\":\"" + api.account("EUR", 0).iban() + "\"}]}", 4);
        granted(everything, 4).read(ACCOUNTS);
        assertThat(Psd2.code(old.call().get(ACCOUNTS), 401)).isEqualTo("CONSENT_EXPIRED");
        another.read(ACCOUNTS);
    }

    @Test
    void warnsBeforeAConsentExpires() {
        JsonNode created = api.call()
                .post(
                        CONSENTS,
                        terms(everything, 4)
                                .replace(
                                        "9999-12-31",
                                        LocalDate.now(ZoneOffset.UTC)
                                                .plusDays(3)
                                                .toString()))
                .expect(201);
        api.sign(created);
        Platform.eventually()
                .untilAsserted(() -> assertThat(Subscriber.read(
                                "girolane.sandbox.consents.v1",
                                created.get("consentId").asText()))
                        .extracting(event -> event.get("type").asText())
                        .containsExactly("consent.created", "consent.valid", "consent.expiring"));
    }

    @Test
    void pagesOfOneReadCountOnce() {
        BankAccount payer = api.account("EUR", 1_000);
        String part =
                "{\"instructedAmount\":{\"currency\":\"EUR\",\"amount\":\"0.01\"},\"creditorName\":\"Bo\",\"creditorAccount\":{\"iban\":\""
                        + account.iban() + "\"}}";
        api.sign(api.create(
                "/bulk-payments/sepa-credit-transfers",
                "{\"debtorAccount\":{\"iban\":\"" + payer.iban() + "\"},\"payments\":["
                        + String.join(",", Collections.nCopies(500, part)) + "]}"));
        credit(account, "Last");

        Psd2 reader = granted(everything, 1);
        JsonNode first = reader.read(reader.read(ACCOUNTS)
                                .at("/accounts/0/_links/transactions/href")
                                .asText() + "?bookingStatus=booked")
                .get("transactions");
        JsonNode second = reader.read(first.at("/_links/next/href").asText()).get("transactions");
        assertThat(first.get("booked")).hasSize(500);
        assertThat(second.get("booked").findValuesAsText("remittanceInformationUnstructured"))
                .containsExactly("Last");
        assertThat(second.at("/_links/next").isMissingNode()).isTrue();
    }

    @Test
    void noTenantGetsAConsentForACollectionAccount() {
        String iban =
                merchant.payment(merchant.createPayment()).at("/transfer/iban").asText();
        Psd2 operator = api.with(
                "Authorization",
                "Bearer " + Platform.credentials().at("/operator/api_key").asText());
        for (Psd2 asking : List.of(api, operator)) {
            assertThat(Psd2.code(asking.call().post(CONSENTS, terms(everything.replace(account.iban(), iban), 4)), 400))
                    .isEqualTo("RESOURCE_UNKNOWN");
        }
    }

    private Psd2 granted(String access, int readsPerDay) {
        JsonNode created = api.call().post(CONSENTS, terms(access, readsPerDay)).expect(201);
        api.sign(created);
        return api.with("Consent-ID", created.get("consentId").asText());
    }

    private void credit(BankAccount creditor, String text) {
        merchant.api()
                .post(
                        "/v1/sandbox/transfers",
                        "{\"amount\":1,\"currency\":\"EUR\",\"creditor_iban\":\"%s\",\"remittance\":\"%s\"}"
                                .formatted(creditor.iban(), text))
                .expect(201);
    }

    private static String terms(String access, int readsPerDay) {
        return "{\"access\":%s,\"recurringIndicator\":true,\"validUntil\":\"9999-12-31\",\"frequencyPerDay\":%d,\"combinedServiceIndicator\":false}"
                .formatted(access, readsPerDay);
    }

    @Test
    void cardAccountsAreReadOnlyUnderAConsentThatCoversCards() {
        String cards = "/psd2/accountinformation/v1/card-accounts";
        String narrow =
                Psd2.self(api.call().post(CONSENTS, terms(everything, 4)).expect(201));
        api.sign(narrow);
        assertThat(Psd2.code(api.with("Consent-ID", Psd2.id(narrow)).call().get(cards), 401))
                .isEqualTo("CONSENT_INVALID");

        String wide = Psd2.self(api.call()
                .post(CONSENTS, terms("{\"allPsd2\":\"allAccounts\"}", 4))
                .expect(201));
        api.sign(wide);
        Psd2 reader = api.with("Consent-ID", Psd2.id(wide));
        JsonNode card = reader.read(cards).at("/cardAccounts/0");
        assertThat(reader.read(cards + "/" + card.get("resourceId").asText() + "/balances")
                        .at("/cardAccount/maskedPan"))
                .isEqualTo(card.get("maskedPan"));
    }

    @Test
    void neoFinanceListsAccountsOnceTheHolderHasLoggedIn() {
        String list = "/psd2/accountinformation/v1/list/accounts";
        Psd2 at = Psd2.at(merchant, "SANDLT22");
        String path = Psd2.self(at.call().post(CONSENTS, terms(everything, 4)).expect(201));
        Psd2 reader = at.with("Consent-ID", Psd2.id(path));
        assertThat(Psd2.code(reader.call().get(list), 401)).isEqualTo("CONSENT_INVALID");
        at.sign(path);
        assertThat(reader.read(list).findValuesAsText("iban")).contains(account.iban());
    }
}
