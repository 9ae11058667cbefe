package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.Api;
import dev.girolane.acceptance.release.BankFeed;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;

/** The two PSD2 APIs, the banks that have pages of their own, and the operator's lists of banks. */
final class BankHistories {
    private static final String PAYMENTS = "/psd2/paymentinitiation/v1";
    private static final String CONSENTS = "/psd2/consent/v1/consents";
    private static final String RETURN = "https://tpp.example/back";

    private final Stage stage;
    private final Tenant merchant;
    private final String euros;
    private final String kronor;
    private final String creditor;

    BankHistories(Stage stage, Tenant merchant) {
        this.stage = stage;
        this.merchant = merchant;
        BankFeed inEuros = BankFeed.of(stage.operator, "EUR");
        this.euros = inEuros.person(merchant.api(), "First Payer").iban();
        this.creditor = inEuros.person(merchant.api(), "Creditor").iban();
        this.kronor = BankFeed.of(stage.operator, "SEK")
                .person(merchant.api(), "First Payer")
                .iban();
    }

    void tell() {
        lists();
        checkouts();
        payments();
        inKronor();
        rarerFields();
        grantByOAuth(create("SANDDEFF", PAYMENTS + "/payments/sepa-credit-transfers", inEuros("")));
        grantByOAuth(consent());
        String consent = consent();
        approve("SANDDEFF", consent);
        at("SANDDEFF").get(consent);
        JsonNode account =
                reader(consent).get("/psd2/accountinformation/v1/accounts").at("/accounts/0");
        reader(consent).get(account.at("/_links/balances/href").asText());
    }

    /** Answers the path of a consent that its holder has not seen yet. */
    String consent() {
        String named = "[{'iban':'" + euros + "','currency':'EUR'}]";
        return create("SANDDEFF", CONSENTS, """
                {'access':{'accounts':#,'balances':#,'transactions':#},'recurringIndicator':true,'validUntil':'9999-12-31','frequencyPerDay':4}""".replace("#", named));
    }

    void approve(String bank, String path) {
        Pages.approve(
                merchant.api().anonymous(),
                start(bank, path).at("/_links/scaRedirect/href").asText(),
                euros);
    }

    Api at(String bank) {
        return merchant.api()
                .with("X-BicFi", bank)
                .with("X-Request-ID", UUID.randomUUID().toString())
                .with("PSU-ID", "191212120000")
                .with("PSU-Corporate-ID", "5560000001")
                .with("PSU-User-Agent", "Browser")
                .with("TPP-Redirect-Preferred", "true")
                .with("TPP-Redirect-URI", RETURN);
    }

    private void lists() {
        Api operator = stage.liveOperator;
        operator.with("Content-Type", "text/csv")
                .post("/v1/bank-lists", "bic,name,country,bank_codes\nTESTDEFF,Test Bank,DE,10000001\n");
        operator.upload("/v1/bank-lists/logos/TESTDEFF", "image/png", Pictures.bytes());
        stage.operator.call(
                "PUT",
                "/v1/watch-list",
                "{'entries':[{'account':'%s','name':'Watched AB','organisation_number':'556000-0001'}]}",
                creditor);
        JsonNode connection =
                stage.operator.with("Idempotency-Key", "connection").post("/v1/bank-connections", """
                {'bic':'TESTDEFF','name':'Test Bank','profile':'plain','url':'%s/psd2','reaches':[{'bic':'TESTDEHH','name':'Branch'}],
                 'read_interval_seconds':3600,'delta_reads':true,
                 'credentials':{'token':'throwaway','client_id':'throwaway','client_secret':'throwaway'},
                 'overrides':{'payments_path':'/v1','consents_path':'/v1','accounts_path':'/v1','access':'token','token_url':'%1$s/token',
                  'login_url':'%1$s/login','scope':'payments','approval':'redirect','mutual_tls':false,'signing':false,
                  'features':['accounts'],'max_amount':100000,'consent_days':90,'reads_per_day':4,'timeout_seconds':10,'max_connections':4}}""", stage.deadEnd);
        stage.operator.call("PATCH", "/v1/bank-connections/" + id(connection), "{'enabled':false}");
    }

    private void checkouts() {
        for (String bank : List.of("SANDFIHH", "SANDLT22")) {
            String payment = id(merchant.api().post("/v1/payments", "{'amount':4500,'currency':'EUR'}"));
            Api payer = merchant.api().anonymous();
            Pages.approve(
                    payer, Pages.redirect(payer.postForm("/checkout/" + payment + "/attempts", "bank=" + bank)), euros);
            merchant.api().await("/v1/payments/" + payment, "status", "settled");
        }
    }

    private void payments() {
        String sepa = PAYMENTS + "/payments/sepa-credit-transfers";
        LocalDate later = LocalDate.now(ZoneOffset.UTC).plusDays(30);
        approve("SANDDEFF", create("SANDDEFF", sepa, inEuros("""
                ,'endToEndIdentification':'E2E-1','debtorName':'First Payer','creditorAgent':'SANDDEFF','remittanceInformationUnstructured':'Rent',
                'creditorAddress':{'streetName':'Kade','buildingNumber':'1','postCode':'10115','townName':'Berlin','country':'DE'}""")));
        approve("SANDFIHH", create("SANDFIHH", sepa, inEuros("")));
        approve("SANDDEFF", create("SANDDEFF", sepa, inEuros("""
                ,'requestedExecutionDate':'%s','remittanceInformationStructured':{'reference':'RF18539007547034','referenceType':'SCOR'}""".formatted(later))));
        approve(
                "SANDDEFF",
                create("SANDDEFF", PAYMENTS + "/periodic-payments/sepa-credit-transfers", inEuros("""
                ,'startDate':'%s','endDate':'%s','frequency':'Monthly','executionRule':'following'""".formatted(
                                later, later.plusYears(1)))));
        String ids = "{'paymentIds':['%s','%s']}"
                .formatted(last(create("SANDDEFF", sepa, inEuros(""))), last(create("SANDDEFF", sepa, inEuros(""))));
        approve("SANDDEFF", create("SANDDEFF", PAYMENTS + "/signing-baskets", ids));
        create("SANDDEFF", PAYMENTS + "/bulk-payments/sepa-credit-transfers", """
                {'debtorAccount':{'iban':'%s'},'payments':[
                 {'instructedAmount':{'currency':'EUR','amount':'1.50'},'creditorName':'Creditor','creditorAccount':{'iban':'%s'}}]}""".formatted(euros, creditor));
    }

    private void inKronor() {
        String from = "{'instructedAmount':{'currency':'SEK','amount':'110.00'},'debtorAccount':{'iban':'" + kronor
                + "'},'creditorName':'Creditor',";
        JsonNode quote = at("SANDSESS")
                .post(
                        PAYMENTS + "/fx",
                        "{'sourceCurrency':'SEK','targetCurrency':'EUR','amount':'110.00','countryCode':'DE','requestedExecutionDate':'%s'}",
                        LocalDate.now(ZoneOffset.UTC));
        approve(
                "SANDSESS",
                self(at("SANDSESS")
                        .with("FX-Quote-Id", quote.get("fxQuoteId").asText())
                        .post(
                                PAYMENTS + "/payments/international-tp",
                                from + "'creditorAccount':{'iban':'%s'}}",
                                creditor)));
        create(
                "SANDSESS",
                PAYMENTS + "/payments/swedish-giro",
                from
                        + "'creditorGiro':{'giroNumber':'5050-1055','giroType':'BANKGIRO'},'ocrRef':'1234567897','debtorAccountMessage':'Rent'}");
    }

    private void rarerFields() {
        String from =
                "{'instructedAmount':{'currency':'SEK','amount':'5.00'},'debtorAccount':{'iban':'%s','currency':'SEK'},'creditorName':'Creditor',"
                        .formatted(kronor);
        String later = LocalDate.now(ZoneOffset.UTC).plusDays(30).toString();
        String own = BankFeed.of(stage.operator, "SEK")
                .person(merchant.api(), "First Payer")
                .iban();
        String to = "'creditorAccount':{'iban':'" + own + "','currency':'SEK'},";
        create("SANDSESS", PAYMENTS + "/periodic-payments/domestic", from + to + """
                'startDate':'%s','recurrenceType':'MONTHLY_SAME_DAY','count':3,'ownAccountTransfer':true,'creditorAccountMessage':'Savings'}""".formatted(later));
        create("SANDSESS", PAYMENTS + "/payments/swedish-giro", from + """
                'creditorGiro':{'giroNumber':'5050-1055','giroType':'BANKGIRO'},'invoiceRef':'12',
                'creditorAddress':{'street':'Storgatan','postalCode':'11122','city':'Stockholm','country':'SE'}}""");
        for (String access : List.of("allPsd2", "availableAccounts", "availableAccountsWithBalance")) {
            create("SANDDEFF", CONSENTS, """
                    {'access':{'%s':'allAccounts'},'recurringIndicator':false,'validUntil':'9999-12-31','frequencyPerDay':1}""".formatted(access));
        }
    }

    private void grantByOAuth(String path) {
        JsonNode client = merchant.api().post("/v1/oauth-clients", "{'name':'App','redirect_uris':['%s']}", RETURN);
        Pages.approve(
                merchant.api().anonymous(),
                start("SANDDEFF", path)
                        .at("/_links/scaOAuth/href")
                        .asText()
                        .replace("[CLIENT_ID]", client.get("client_id").asText())
                        .replace("[TPP_REDIRECT_URI]", RETURN)
                        .replace("[TPP_STATE]", "state"),
                euros);
    }

    private Api reader(String consent) {
        return at("SANDDEFF").with("Consent-ID", last(consent));
    }

    private String inEuros(String more) {
        return "{'instructedAmount':{'currency':'EUR','amount':'10.00'},'debtorAccount':{'iban':'%s'},'creditorName':'Creditor','creditorAccount':{'iban':'%s'}%s}"
                .formatted(euros, creditor, more);
    }

    private String create(String bank, String path, String body) {
        return self(at(bank).post(path, body));
    }

    private JsonNode start(String bank, String path) {
        String authorisation =
                at(bank).post(path + "/authorisations").get("authorisationId").asText();
        return at(bank).call("PUT", path + "/authorisations/" + authorisation, "{'authenticationMethodId':'mbid'}");
    }

    private static String self(JsonNode created) {
        return created.at("/_links/self/href").asText();
    }

    private static String last(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
