package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.Api;
import dev.girolane.acceptance.release.SignIn;
import java.time.Duration;
import java.time.Instant;

/** Users, keys, clients, senders and what is asked of a business. */
final class AccessHistories {
    private final Stage stage;
    private final Tenant merchant;
    private final Api api;
    private final String owner;

    AccessHistories(Stage stage) {
        this.stage = stage;
        this.merchant = stage.merchant("Access");
        this.api = merchant.live();
        this.owner = merchant.id() + "@shop.example";
    }

    /** The invitation's link is read from the kept mail, so the installation must have no SMTP server yet. */
    void admitOwner() {
        stage.liveOperator
                .with("Girolane-Account", merchant.id())
                .post("/v1/users", "{'email':'%s','role':'owner','name':'Owner'}", owner);
        JsonNode invitation = merchant.api()
                .awaitListed(
                        "/v1/sandbox/messages", message -> message.toString().contains("ticket="));
        String form = Pages.find(invitation.get("text").asText(), "(ticket=\\w+)") + "&password=" + SignIn.PASSWORD;
        assertThat(api.anonymous().postForm("/connect/set-password", form).status())
                .isEqualTo(200);
    }

    /** Five days of failures later, the next one disables it. */
    void addFailingEndpoint() {
        JsonNode endpoint = merchant.api().post("/v1/webhook-endpoints", "{'url':'%s/never'}", stage.deadEnd);
        merchant.api().post("/v1/payments", "{'amount':100,'currency':'EUR','reference':'never-announced'}");
        stage.awaitRow("SELECT FROM girolane_webhooks_out.endpoint WHERE failing_since IS NOT NULL");
        stage.leave("disabled endpoint", merchant, "/v1/webhook-endpoints/" + id(endpoint));
    }

    void tell() {
        business();
        keys();
        senders();
        api.post("/v1/users", "{'email':'invited@shop.example','role':'viewer'}");
        stage.liveOperator.post("/v1/accounts/" + stage.merchant("Suspended").id() + "/suspend");
        stage.keys.keySet().removeIf(name -> name.startsWith("Suspended"));
    }

    /** What this leaves is kept for minutes only, so it comes last. */
    SignIn signIn() {
        JsonNode client = stage.liveOperator.post(
                "/v1/oauth-clients", "{'name':'Dashboard','redirect_uris':['%s']}", SignIn.CALLBACK);
        SignIn signIn = new SignIn(
                client.get("client_id").asText(), client.get("client_secret").asText(), owner);
        Api user = api.withKey(signIn.accessToken(api.anonymous()));
        user.post("/v1/me/totp");
        JsonNode own = api.post("/v1/oauth-clients", "{'name':'Server','scopes':['payments.read']}");
        String login = "client_id=" + own.get("client_id").asText() + "&client_secret="
                + own.get("client_secret").asText();
        JsonNode token = api.anonymous()
                .postForm("/connect/token", "grant_type=client_credentials&" + login)
                .expect(200);
        api.anonymous()
                .postForm(
                        "/connect/revoke",
                        login + "&token=" + token.get("access_token").asText())
                .expect(200);
        api.anonymous().postForm("/connect/forgot-password", "email=nobody@shop.example");
        api.send("GET", "/v1/payments/unknown", "").expect(404);
        return signIn;
    }

    private void business() {
        JsonNode applicant = stage.liveOperator.post("/v1/accounts", "{'type':'merchant','name':'Applicant'}");
        String kyb = "/v1/accounts/" + id(applicant) + "/kyb";
        stage.liveOperator.post(kyb + "/submit", """
                {'legal_name':'Applicant Ltd','registration_number':'12345678','country':'DE','address':'Kade 1, Berlin',
                 'website':'https://shop.example','description':'Coffee',
                 'beneficial_owners':[{'name':'Beneficial Owner','date_of_birth':'1980-01-31','share_percent':60}]}""");
        stage.liveOperator.post(kyb + "/reject", "{'reason':'The register knows no such number.'}");
        stage.setTerms(merchant, "{'payout_schedule':'monthly','rate_limit':500}");
    }

    private void keys() {
        String keys = "/v1/accounts/" + merchant.id() + "/api-keys";
        JsonNode narrow = api.with("Idempotency-Key", "narrow")
                .post(
                        keys,
                        "{'mode':'live','name':'Reports','scopes':['payments.read'],'expires_at':'%s'}",
                        Instant.now().plus(Duration.ofDays(365)));
        api.post("/v1/api-keys/" + id(narrow) + "/roll", "{'overlap_seconds':86400}");
        api.call("DELETE", "/v1/api-keys/" + id(api.post(keys, "{'mode':'sandbox'}")), "");
        JsonNode endpoint = api.with("Idempotency-Key", "endpoint")
                .post("/v1/webhook-endpoints", "{'url':'%s','events':['payment.settled']}", stage.site.url("/live"));
        api.post("/v1/webhook-endpoints/" + id(endpoint) + "/rotate-secret");
    }

    /** They are the sandbox's, which never sends. */
    private void senders() {
        merchant.api().call("PUT", "/v1/message-senders/email", """
                {'host':'127.0.0.1','port':%s,'security':'starttls','username':'shop','password':'throwaway','from':'shop@shop.example',
                 'from_name':'Shop'}""", stage.deadEnd.getPort());
        merchant.api()
                .call(
                        "PUT",
                        "/v1/message-senders/sms",
                        "{'account_sid':'AC%s','auth_token':'throwaway','from':'+15005550006'}",
                        "0".repeat(32));
    }
}
