package dev.girolane.acceptance.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Reply;
import java.net.URI;

/** A user, and the OAuth client that they sign in to. */
public record SignIn(String clientId, String clientSecret, String email) {
    public static final String PASSWORD = "a-throwaway-password";
    public static final String CALLBACK = "https://dashboard.example/callback";

    // The example in RFC 7636.
    private static final String VERIFIER = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    private static final String CHALLENGE = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

    public String accessToken(Api browser) {
        String client = "client_id=" + clientId + "&redirect_uri=" + CALLBACK;
        String request =
                client + "&response_type=code&scope=openid+*&state=s&nonce=n&code_challenge_method=S256&code_challenge="
                        + CHALLENGE;
        Reply back = browser.postForm("/connect/sign-in?" + request, "email=" + email + "&password=" + PASSWORD);
        assertThat(back.status()).as(back.body()).isBetween(302, 303);
        String code = URI.create(back.header("Location")).getQuery().replaceAll(".*code=(\\w+).*", "$1");
        return browser.postForm(
                        "/connect/token",
                        client + "&grant_type=authorization_code&code=" + code + "&code_verifier=" + VERIFIER
                                + "&client_secret=" + clientSecret)
                .expect(200)
                .get("access_token")
                .asText();
    }
}
