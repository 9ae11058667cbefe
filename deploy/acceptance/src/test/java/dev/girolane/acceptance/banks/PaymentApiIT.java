package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.model.json.Json;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaymentApiIT {
    private static final String DOMESTIC = "/payments/domestic";
    private final String later =
            ",\"requestedExecutionDate\":\"" + LocalDate.now(ZoneOffset.UTC).plusDays(30) + "\"";

    private final Psd2 api = Psd2.at("ESSESESS");
    private final BankAccount from = api.account("SEK", 100_000);
    private final BankAccount to = api.account("SEK", 0);
    private final String hundred = Psd2.payment(from, to.iban(), "100.00", "SEK", "");

    @Test
    void aReturnThatNamesNothingIsRefusedInTheHoldersLanguage() {
        assertThat(Client.anonymous()
                        .with("Accept-Language", "de")
                        .get("/psd2/paymentinitiation/return?state=x")
                        .body())
                .contains("lang=\"de\"", "Die Bank kann");
    }

    @Test
    void aRequestIdMakesOnePaymentAndNoOtherAccountSeesIt() {
        Client once = api.call();
        String path = Psd2.self(once.post(Psd2.BASE + DOMESTIC, hundred).expect(201));
        assertThat(Psd2.self(once.post(Psd2.BASE + DOMESTIC, hundred).expect(201)))
                .isEqualTo(path);
        assertThat(Psd2.code(once.post(Psd2.BASE + DOMESTIC, hundred.replace("100.00", "100.01")), 409))
                .isEqualTo("REQUEST_ID_REUSED");
        assertThat(api.read(path).at("/instructedAmount/amount").asText()).isEqualTo("100.00");
        assertThat(api.read(path).get("fundsAvailable").asBoolean()).isTrue();

        Psd2 other = Psd2.at("ESSESESS");
        assertThat(Psd2.code(other.call().get(path), 404)).isEqualTo("RESOURCE_UNKNOWN");
        assertThat(Psd2.code(other.call().post(Psd2.BASE + DOMESTIC, hundred), 400))
                .as("nor can it pay from that account")
                .isEqualTo("FORMAT_ERROR");
    }

    @Test
    void theQrCodeIsNewEverySecond() {
        JsonNode started = api.start(api.create(DOMESTIC, hundred), "mbid_animated_qr_image")
                .expect(200);
        String first = started.at("/challengeData/image").asText();
        assertThat(first).startsWith("data:image/png;base64,iVBOR");
        Platform.eventually()
                .until(
                        () -> api.read(started.at("/_links/scaStatus/href").asText())
                                .at("/challengeData/image")
                                .asText(),
                        image -> image.startsWith("data:") && !image.equals(first));
    }

    @Test
    void aCodeWorksOnceAndOnlyForItsClient() {
        OAuthApp app = OAuthApp.of(api.merchant());
        Psd2 redirecting = Psd2.at(api.merchant(), "SANDDEFF");
        String path = redirecting.create(DOMESTIC, hundred);
        JsonNode started = redirecting.start(path, "mbid").expect(200);
        assertThat(Client.anonymous()
                        .get(app.link(started, "https://elsewhere.example/"))
                        .status())
                .isEqualTo(400);
        assertThat(Client.anonymous()
                        .get(OAuthApp.of(Merchant.open()).link(started, OAuthApp.CALLBACK))
                        .status())
                .isEqualTo(404);

        String form = "grant_type=authorization_code&redirect_uri=" + OAuthApp.CALLBACK + "&code=" + app.code(started)
                + "&client_id=" + app.id() + "&client_secret=";
        Client token = Client.anonymous()
                .with("X-PaymentId", Psd2.id(path))
                .with(
                        "X-PaymentAuthorisationId",
                        Psd2.id(started.at("/_links/scaStatus/href").asText()));
        assertThat(token.postForm("/connect/token", form + "wrong")
                        .json()
                        .get("error")
                        .asText())
                .isEqualTo("invalid_client");
        assertThat(token.postForm("/connect/token", form + app.secret())
                        .expect(200)
                        .get("access_token")
                        .asText())
                .isNotEmpty();
        assertThat(token.postForm("/connect/token", form + app.secret())
                        .expect(400)
                        .get("error")
                        .asText())
                .isEqualTo("invalid_grant");
        assertThat(to.balance()).isEqualTo(10_000);
    }

    @Test
    void aCompanysPaymentWaitsForItsSecondSigner() {
        BankAccount company = BankAccount.open(api.merchant().api(), "Fjord AB", "SEK", 50_000, 2);
        String path = api.create(DOMESTIC, Psd2.payment(company, to.iban(), "100", "SEK", ""));
        api.with("PSU-ID", "10000").sign(path);
        api.with("PSU-ID", "10000").sign(path);
        assertThat(api.status(path)).isEqualTo("PATC");
        api.with("PSU-ID", "20000").sign(path);
        assertThat(api.status(path)).isEqualTo("ACSC");
        assertThat(Psd2.code(api.call().send("POST", path + "/authorisations", null), 409))
                .isEqualTo("STATUS_INVALID");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SANDSESS", "NDEASESS"})
    void manyAreCancelledAtOnceButNotOneThatIsPaid(String bank) {
        Psd2 at = Psd2.at(api.merchant(), bank);
        List<String> paths = Stream.of(later, later, "")
                .map(date -> at.create(DOMESTIC, Psd2.payment(from, to.iban(), "1", "SEK", date)))
                .toList();
        paths.forEach(at::sign);
        assertThat(at.read(paths.get(0) + "/status").toString())
                .isEqualTo("{\"transactionStatus\":\"ACCP\",\"fundsAvailable\":true}");

        JsonNode after = at.call()
                .post(
                        Psd2.BASE + "/cancellations",
                        "{\"paymentIds\":"
                                + Json.write(paths.stream().map(Psd2::id).toList()) + "}")
                .expect(200);
        assertThat(after.findValuesAsText("transactionStatus")).containsExactly("CANC", "CANC", "ACSC");
        assertThat(at.call().send("DELETE", paths.get(0), null).status()).isEqualTo(204);
        assertThat(Psd2.code(at.call().send("DELETE", paths.get(2), null), 405)).isEqualTo("CANCELLATION_INVALID");
        assertThat(to.balance()).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SANDSESS", "NDEASESS"})
    void aStandingOrderMakesItsFirstPaymentAndRunsUntilCancelled(String bank) {
        Psd2 at = Psd2.at(api.merchant(), bank);
        String path = at.create(
                "/periodic-payments/domestic",
                Psd2.payment(
                        from,
                        to.iban(),
                        "5",
                        "SEK",
                        ",\"recurrenceType\":\"EVERY_MINUTE_SANDBOX_ONLY\",\"count\":3,\"ownAccountTransfer\":true,\"startDate\":\""
                                + LocalDate.now(ZoneOffset.UTC) + "\""));
        at.sign(path);
        assertThat(at.status(path)).isEqualTo("ACCP");
        assertThat(at.call().send("DELETE", path, null).status()).isEqualTo(204);
        assertThat(to.balance()).isEqualTo(500);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SANDSESS", "SANDDEFF", "SANDNOKK"})
    void aCancellationThatTheBankWantsSignedCountsOnlyOnceItIs(String bank) {
        Psd2 at = Psd2.at(api.merchant(), bank)
                .with("TPP-Redirect-Preferred", Boolean.toString(!bank.equals("SANDSESS")));
        String path = at.create(DOMESTIC, Psd2.payment(from, to.iban(), "1", "SEK", later));
        at.sign(path);

        Fault.of("{\"kind\":\"signature\",\"iban\":\"" + from.iban() + "\",\"times\":2}")
                .during(() -> {
                    JsonNode declined = at.startCancellation(path);
                    if (!declined.has("challengeData")) {
                        new Holder("decline", "")
                                .visit(declined.at("/_links/scaRedirect/href").asText());
                        assertThat(at.read(declined.at("/_links/scaStatus/href").asText())
                                        .get("scaStatus")
                                        .asText())
                                .isEqualTo("failed");
                    }
                    assertThat(at.status(path)).isEqualTo("ACCP");
                    assertThat(at.read(at.sign(at.startCancellation(path)))
                                    .get("scaStatus")
                                    .asText())
                            .isEqualTo("finalised");
                });

        assertThat(at.status(path)).isEqualTo("CANC");
        assertThat(at.read(path + "/cancellation-authorisations").get("authorisationIds"))
                .hasSize(2);
        assertThat(at.read(path + "/authorisations").get("authorisationIds")).hasSize(1);
        assertThat(Psd2.code(at.call().send("POST", path + "/cancellation-authorisations", null), 409))
                .isEqualTo("STATUS_INVALID");
        assertThat(Psd2.code(Psd2.at(bank).call().get(path + "/cancellation-authorisations"), 404))
                .isEqualTo("RESOURCE_UNKNOWN");
    }

    @Test
    void aBulkIsBookedSingly() {
        String part =
                "{\"instructedAmount\":{\"currency\":\"SEK\",\"amount\":\"%s\"},\"creditorName\":\"Bo\",\"creditorAccount\":{\"iban\":\""
                        + to.iban() + "\"}}";
        api.sign(api.create(
                "/bulk-payments/domestic",
                "{\"debtorAccount\":{\"iban\":\"" + from.iban() + "\"},\"payments\":[" + part.formatted("1.50") + ","
                        + part.formatted("2") + "]}"));
        assertThat(to.entries())
                .extracting(entry -> entry.get("amount").asLong())
                .containsExactly(200L, 150L);
    }

    @Test
    void aPaymentIsInOneBasketAtATime() {
        String ids = "{\"paymentIds\":[\"" + Psd2.id(api.create(DOMESTIC, hundred)) + "\",\""
                + Psd2.id(api.create(DOMESTIC, hundred)) + "\"]}";
        String first = api.create("/signing-baskets", ids);
        assertThat(Psd2.code(api.call().post(Psd2.BASE + "/signing-baskets", ids), 409))
                .isEqualTo("REFERENCE_STATUS_INVALID");
        assertThat(api.call().send("DELETE", first, null).status()).isEqualTo(204);
        String second = api.create("/signing-baskets", ids);
        api.sign(second);
        assertThat(api.status(second)).isEqualTo("ACSC");
        assertThat(to.balance()).isEqualTo(20_000);
    }

    @Test
    void aQuoteServesOnePaymentOfItsAmount() {
        BankAccount euros = api.account("EUR", 0);
        JsonNode quote = api.call()
                .post(
                        Psd2.BASE + "/fx",
                        "{\"sourceCurrency\":\"SEK\",\"targetCurrency\":\"EUR\",\"amount\":\"110.00\"}")
                .expect(201);
        Psd2 quoted = api.with("FX-Quote-Id", quote.get("fxQuoteId").asText());
        String body = Psd2.payment(from, euros.iban(), "110.00", "SEK", "");
        quoted.call()
                .post(Psd2.BASE + "/payments/international-tp", body.replace("110.00", "111.00"))
                .expect(400);
        api.sign(quoted.create("/payments/international-tp", body));
        quoted.call().post(Psd2.BASE + "/payments/international-tp", body).expect(400);
        assertThat(quote.get("totalAmount").asText()).isEqualTo("110.55");
        assertThat(List.of(from.balance(), euros.balance())).containsExactly(100_000L - 11_055, 1_000L);
    }

    @ParameterizedTest
    @CsvSource({"SANDCHZZ,CHF,CH4431999123000889012,210000000003139471430009017", "NDEANOKK,NOK,NO9386011117947,2345676"
    })
    void aStructuredReferenceReachesTheStatement(String bank, String currency, String creditor, String reference) {
        Psd2 at = Psd2.at(api.merchant(), bank);
        BankAccount own = at.account(currency, 500);
        at.sign(at.create(
                DOMESTIC,
                Psd2.payment(
                        own,
                        creditor,
                        "5",
                        currency,
                        ",\"remittanceInformationStructured\":{\"reference\":\"" + reference + "\"}")));
        assertThat(own.entries().get(0).get("remittance").asText()).isEqualTo(reference);
    }

    @Test
    void aPaymentThatIsNotSignedWithinTheQuotesHourIsCancelled() {
        String quote = api.call()
                .post(
                        Psd2.BASE + "/fx",
                        "{\"sourceCurrency\":\"SEK\",\"targetCurrency\":\"EUR\",\"amount\":\"110.00\"}")
                .expect(201)
                .get("fxQuoteId")
                .asText();
        String path = api.with("FX-Quote-Id", quote)
                .create(
                        "/payments/international-tp",
                        Psd2.payment(from, api.account("EUR", 0).iban(), "110.00", "SEK", ""));

        assertThat(Platform.count("""
                WITH aged AS (
                    UPDATE girolane_pis_gateway.payment SET terms = jsonb_set(terms, '{sign_by}', to_jsonb((terms ->> 'sign_by')::timestamptz - interval '1 hour'))
                    WHERE id = ? RETURNING id)
                SELECT count(*) FROM aged""", Psd2.id(path))).isOne();

        assertThat(Psd2.code(api.call().send("POST", path + "/authorisations", null), 409))
                .isEqualTo("STATUS_INVALID");
        assertThat(api.status(path)).isEqualTo("CANC");
        assertThat(from.balance()).isEqualTo(100_000);
    }

    @Test
    void aWatchedCreditorGetsAWarning() {
        Platform.operator()
                .send(
                        "PUT",
                        "/v1/watch-list",
                        "{\"entries\":[{\"account\":\"%s\",\"name\":\"Skum AB\",\"organisation_number\":\"556000-0001\"}]}"
                                .formatted(to.iban()))
                .expect(200);
        JsonNode warning =
                api.call().post(Psd2.BASE + DOMESTIC, hundred).expect(201).at("/tppMessages/0");
        assertThat(warning.get("code").asText()).isEqualTo("CREDITOR_ACCOUNT_FLAGGED");
        assertThat(warning.get("text").asText()).contains("Skum AB", "556000-0001");
    }

    @Test
    void confirmsFundsAndPayees() {
        String question = "{\"account\":{\"iban\":\"" + from.iban()
                + "\"},\"instructedAmount\":{\"currency\":\"SEK\",\"amount\":\"%s\"}}";
        assertThat(Stream.of("1000.00", "1000.01")
                        .map(amount -> api.call()
                                .post(Psd2.BASE + "/funds-confirmations", question.formatted(amount))
                                .expect(200)
                                .get("fundsAvailable")
                                .asBoolean()))
                .containsExactly(true, false);

        String check = "{\"iban\":\"%s\",\"name\":\"Astrid Muler\"}";
        JsonNode close = api.merchant()
                .api()
                .post("/v1/payee-verifications", check.formatted(to.iban()))
                .expect(200);
        assertThat(List.of(close.get("result").asText(), close.get("name").asText()))
                .containsExactly("close_match", "Astrid Müller");
        assertThat(api.merchant()
                        .api()
                        .post("/v1/payee-verifications", check.formatted("NL91ABNA0417164300"))
                        .expect(200)
                        .get("result")
                        .asText())
                .isEqualTo("not_possible");
    }

    @Test
    void theOpenApiDocumentHasTheseRoutesInTheirOwnSpelling() {
        JsonNode document = Client.anonymous().get("/openapi.json").expect(200);
        assertThat(document.get("paths")
                        .get(Psd2.BASE + "/{service}/{product}")
                        .at("/post/requestBody")
                        .toString())
                .contains("Psd2Payment");
        assertThat(document.at("/components/schemas/Psd2Payment/properties").has("instructedAmount"))
                .isTrue();
    }

    @Test
    void aBasketOfWhichOnePaymentWasMadeIsNotRejected() {
        List<String> paths = Stream.of("100.00", "5000.00")
                .map(amount -> api.create(DOMESTIC, Psd2.payment(from, to.iban(), amount, "SEK", "")))
                .toList();
        String basket = api.create(
                "/signing-baskets",
                "{\"paymentIds\":" + Json.write(paths.stream().map(Psd2::id).toList()) + "}");
        api.sign(basket);
        assertThat(paths).map(api::status).containsExactly("ACSC", "RJCT");
        assertThat(api.status(basket)).isEqualTo("ACTC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SANDDEFF", "SANDFIHH"})
    void aPayerWhoBacksOutGoesToTheNokUri(String bank) {
        Psd2 at = Psd2.at(api.merchant(), bank).with("TPP-Nok-Redirect-URI", "https://tpp.example/nok");
        String page = at.start(at.create(DOMESTIC, hundred), "mbid")
                .expect(200)
                .at("/_links/scaRedirect/href")
                .asText();
        assertThat(new Holder("cancel", "").visit(page)).hasToString("https://tpp.example/nok");
    }

    @Test
    void aPathThatNamesTheBankKeepsItsLinksAndGivesAPlainImage() {
        Psd2 stock = new Psd2(api.merchant(), api.merchant().api());
        String base = "/psd2/banks/SANDSESS/v1";
        String path = Psd2.self(stock.call().post(base + DOMESTIC, hundred).expect(201));
        assertThat(path).startsWith(base + DOMESTIC);
        assertThat(stock.start(path, "mbid_animated_qr_image")
                        .expect(200)
                        .at("/challengeData/image")
                        .asText())
                .startsWith("iVBOR");
        assertThat(Psd2.code(stock.call().get(base + "/consents/" + UUID.randomUUID()), 403))
                .isEqualTo("CONSENT_UNKNOWN");
        assertThat(Client.anonymous().get(path).status()).isEqualTo(401);
    }

    @Test
    void nordeaTellsWhatIsLeftOfASeriesAndTakesADanishPaymentFromANationalNumberToNoName() {
        Psd2 nordea = Psd2.at(api.merchant(), "SANDFIHH");
        BankAccount danish = api.account("DKK", 10_000);
        String path = nordea.create("/periodic-payments/domestic", """
                {"instructedAmount":{"currency":"DKK","amount":"5"},"debtorAccount":{"bban":"%s"},"creditorAccount":{"iban":"%s"},
                 "recurrenceType":"EVERY_MINUTE_SANDBOX_ONLY","count":3,"startDate":"%s","merchant":"Harbour Coffee","authenticationMethod":"MTA","language":"da"}""".formatted(
                        danish.iban().substring(4), api.account("DKK", 0).iban(), LocalDate.now(ZoneOffset.UTC)));
        nordea.sign(path);
        JsonNode series = nordea.read(path);
        assertThat(series.get("count").asInt()).isEqualTo(2);
        assertThat(series.hasNonNull("plannedExecutionDate")).isTrue();
        assertThat(danish.balance()).isEqualTo(9_500);
    }
}
