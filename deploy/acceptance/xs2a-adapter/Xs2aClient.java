package client;

import de.adorsys.xs2a.adapter.api.AccountInformationService;
import de.adorsys.xs2a.adapter.api.PaymentInitiationService;
import de.adorsys.xs2a.adapter.api.RequestHeaders;
import de.adorsys.xs2a.adapter.api.RequestParams;
import de.adorsys.xs2a.adapter.api.exception.ErrorResponseException;
import de.adorsys.xs2a.adapter.api.model.Aspsp;
import de.adorsys.xs2a.adapter.api.model.ChallengeData;
import de.adorsys.xs2a.adapter.api.model.Consents;
import de.adorsys.xs2a.adapter.api.model.ConsentsResponse201;
import de.adorsys.xs2a.adapter.api.model.PaymentInitiationJson;
import de.adorsys.xs2a.adapter.api.model.PaymentProduct;
import de.adorsys.xs2a.adapter.api.model.PaymentService;
import de.adorsys.xs2a.adapter.api.model.PeriodicPaymentInitiationJson;
import de.adorsys.xs2a.adapter.api.model.SelectPsuAuthenticationMethod;
import de.adorsys.xs2a.adapter.api.model.SelectPsuAuthenticationMethodResponse;
import de.adorsys.xs2a.adapter.impl.BaseAccountInformationService;
import de.adorsys.xs2a.adapter.impl.BasePaymentInitiationService;
import de.adorsys.xs2a.adapter.impl.http.ApacheHttpClient;
import de.adorsys.xs2a.adapter.impl.http.JacksonObjectMapper;
import de.adorsys.xs2a.adapter.impl.http.Xs2aHttpLogSanitizer;
import de.adorsys.xs2a.adapter.impl.link.identity.IdentityLinksRewriter;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.UUID;
import org.apache.http.impl.client.HttpClients;

/**
 * Calls a bank with xs2a-adapter's standard client, and prints what that understood, as {@code name=value}. After {@code approve=…} it
 * waits for a line that says the holder has done so. Its arguments are the base URL, the key and the holder's IBAN.
 */
public final class Xs2aClient {
    private static final PaymentProduct SEPA = PaymentProduct.SEPA_CREDIT_TRANSFERS;
    private static final PaymentService SINGLE = PaymentService.PAYMENTS;
    private static final RequestParams NONE = RequestParams.empty();

    private final Scanner holder = new Scanner(System.in);
    private final PaymentInitiationService payments;
    private final AccountInformationService accounts;
    private final String key;
    private final String iban;
    private String consent = "";

    private Xs2aClient(String url, String key, String iban) {
        Aspsp bank = new Aspsp();
        bank.setUrl(url);
        Xs2aHttpLogSanitizer logs = new Xs2aHttpLogSanitizer(List.of());
        ApacheHttpClient http = new ApacheHttpClient(logs, HttpClients.createDefault());
        this.payments = new BasePaymentInitiationService(bank, http, new IdentityLinksRewriter(), logs);
        this.accounts = new BaseAccountInformationService(bank, http, new IdentityLinksRewriter(), logs);
        this.key = key;
        this.iban = iban;
    }

    public static void main(String[] arguments) {
        Xs2aClient client = new Xs2aClient(arguments[0], arguments[1], arguments[2]);
        client.pay();
        client.orderSeries();
        client.beRefused();
        client.readAccount();
    }

    private void pay() {
        String id = payments.initiatePayment(SINGLE, SEPA, headers(), NONE, read(payment("12.50", ""), PaymentInitiationJson.class)).getBody().getPaymentId();
        say("created", payments.getPaymentInitiationStatus(SINGLE, SEPA, id, headers(), NONE).getBody().getTransactionStatus());

        String shown = payments.startPaymentAuthorisation(SINGLE, SEPA, id, headers(), NONE).getBody().getAuthorisationId();
        ChallengeData code = payments.updatePaymentPsuData(SINGLE, SEPA, id, shown, headers(), NONE, method("mbid_animated_qr_image")).getBody().getChallengeData();
        say("image", code == null ? "none" : new String(code.getImage(), 1, 3));

        String signed = payments.startPaymentAuthorisation(SINGLE, SEPA, id, headers(), NONE).getBody().getAuthorisationId();
        approve(payments.updatePaymentPsuData(SINGLE, SEPA, id, signed, headers(), NONE, method("mbid")).getBody());
        say("authorisations", payments.getPaymentInitiationAuthorisation(SINGLE, SEPA, id, headers(), NONE).getBody().getAuthorisationIds().size());
        say("signature", payments.getPaymentInitiationScaStatus(SINGLE, SEPA, id, signed, headers(), NONE).getBody().getScaStatus());
        say("paid", payments.getSinglePaymentInformation(SEPA, id, headers(), NONE).getBody().getTransactionStatus());
    }

    private void orderSeries() {
        String series = payment("1.00", ",'startDate':'" + LocalDate.now().plusDays(2) + "','frequency':'Monthly','dayOfExecution':'15'");
        String id = payments.initiatePayment(PaymentService.PERIODIC_PAYMENTS, SEPA, headers(), NONE, read(series, PeriodicPaymentInitiationJson.class)).getBody().getPaymentId();
        say("day", payments.getPeriodicPaymentInformation(SEPA, id, headers(), NONE).getBody().getDayOfExecution());
    }

    private void beRefused() {
        try {
            payments.initiatePayment(SINGLE, SEPA, headers(), NONE, read(payment("-1", ""), PaymentInitiationJson.class));
        } catch (ErrorResponseException refusal) {
            say("refusal", refusal.getErrorResponse().orElseThrow().getTppMessages().get(0).getCode());
        }
    }

    private void readAccount() {
        Consents terms = read("{'access':{'allPsd2':'allAccounts'},'recurringIndicator':true,'validUntil':'9999-12-31','frequencyPerDay':4,'combinedServiceIndicator':false}", Consents.class);
        ConsentsResponse201 created = accounts.createConsent(headers(), NONE, terms).getBody();
        consent = created.getConsentId();
        String signed = accounts.startConsentAuthorisation(consent, headers(), NONE).getBody().getAuthorisationId();
        approve(accounts.updateConsentsPsuData(consent, signed, headers(), NONE, method("mbid")).getBody());
        say("consent", accounts.getConsentInformation(consent, headers(), NONE).getBody().getConsentStatus());

        String id = accounts.getAccountList(headers(), NONE).getBody().getAccounts().stream().filter(one -> iban.equals(one.getIban())).findFirst().orElseThrow().getResourceId();
        say("currency", accounts.readAccountDetails(id, headers(), NONE).getBody().getAccount().getCurrency());
        say("balance", accounts.getBalances(id, headers(), NONE).getBody().getBalances().get(0).getBalanceAmount().getAmount());
        RequestParams booked = RequestParams.builder().bookingStatus("booked").dateFrom(LocalDate.now().minusDays(7)).build();
        String entry = accounts.getTransactionList(id, headers(), booked).getBody().getTransactions().getBooked().get(0).getTransactionId();
        say("entry", accounts.getTransactionDetails(id, entry, headers(), NONE).getBody().getTransactionsDetails() != null);

        say("cards", accounts.getCardAccountList(headers(), NONE).getBody().getCardAccounts().isEmpty() ? "none" : "some");
        say("card", accounts.getCardAccountTransactionList(id, headers(), booked).getBody().getCardTransactions().getBooked().get(0).getTransactionAmount().getAmount());

        accounts.deleteConsent(consent, headers(), NONE);
        say("ended", accounts.getConsentStatus(consent, headers(), NONE).getBody().getConsentStatus());
    }

    private void approve(SelectPsuAuthenticationMethodResponse started) {
        say("approve", started.getChallengeData() != null ? started.getChallengeData().getData().get(0) : started.getLinks().get("scaRedirect").getHref());
        holder.nextLine();
    }

    private String payment(String amount, String more) {
        return "{'instructedAmount':{'currency':'EUR','amount':'%s'},'debtorAccount':{'iban':'%s'},'creditorName':'Bo Lind','creditorAccount':{'iban':'NL91ABNA0417164300'}%s}".formatted(amount, iban, more);
    }

    private RequestHeaders headers() {
        return RequestHeaders.fromMap(Map.of("Authorization", "Bearer " + key, "X-Request-ID", UUID.randomUUID().toString(), "PSU-IP-Address", "203.0.113.7", "TPP-Redirect-URI", "https://tpp.example/back", "Consent-ID", consent));
    }

    private static SelectPsuAuthenticationMethod method(String id) {
        return read("{'authenticationMethodId':'" + id + "'}", SelectPsuAuthenticationMethod.class);
    }

    private static <T> T read(String singleQuoted, Class<T> type) {
        return new JacksonObjectMapper().readValue(singleQuoted.replace('\'', '"'), type);
    }

    private static void say(String name, Object value) {
        System.out.println(name + "=" + value);
    }
}
