package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import java.net.URI;

/** A merchant's OAuth client, with one redirect URI. */
record OAuthApp(String id, String secret) {
    static final String CALLBACK = "https://exampleapplication.com/callback";

    static OAuthApp of(Merchant merchant) {
        JsonNode client = merchant.api()
                .post("/v1/oauth-clients", "{\"name\":\"App\",\"redirect_uris\":[\"" + CALLBACK + "\"]}")
                .expect(201);
        return new OAuthApp(
                client.get("client_id").asText(), client.get("client_secret").asText());
    }

    String token() {
        return Client.anonymous()
                .postForm(
                        "/connect/token",
                        "grant_type=client_credentials&scope=paymentinitiation+corporate&client_id=" + id
                                + "&client_secret=" + secret)
                .expect(200)
                .get("access_token")
                .asText();
    }

    String link(JsonNode started, String redirectUri) {
        return started.at("/_links/scaOAuth/href")
                .asText()
                .replace("[CLIENT_ID]", id)
                .replace("[TPP_REDIRECT_URI]", redirectUri)
                .replace("[TPP_STATE]", "sessionxyz");
    }

    /** Has the holder approve by the link, and answers the code that they bring back. */
    String code(JsonNode started) {
        return code(started, "paymentinitiation");
    }

    String code(JsonNode started, String scope) {
        URI back = Holder.APPROVING.visit(link(started, CALLBACK));
        assertThat(back.toString()).matches(CALLBACK + "\\?code=\\w+&scope=" + scope + "%20corporate&state=sessionxyz");
        return back.getQuery().replaceAll("code=(\\w+).*", "$1");
    }
}
