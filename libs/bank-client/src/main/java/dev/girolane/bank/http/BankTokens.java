package dev.girolane.bank.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Gets OAuth tokens from banks. The client's own are kept until shortly before they expire, or until the bank refuses one. */
@Singleton
public final class BankTokens {
    private static final Duration MARGIN = Duration.ofMinutes(1);
    private final BankHttp http;
    private final Clock clock;
    private final String publicUrl;
    private final String ownSecret;
    private final Map<Grant, CachedToken> cache = new ConcurrentHashMap<>();

    private record Grant(BankProfile bank, String scope) {}

    public record Token(
            String accessToken,
            String tokenType,
            @Nullable Long expiresIn,
            @Nullable String refreshToken,
            @Nullable String scope) {
        @Override
        public String toString() {
            return "Token[hidden]";
        }
    }

    private record CachedToken(Token token, Instant until) {}

    BankTokens(BankHttp http, Clock clock, Platform platform) {
        this.http = http;
        this.clock = clock;
        this.publicUrl = platform.publicUrl();
        this.ownSecret = platform.serviceSecret().orElseGet(Ids::secret);
    }

    /** Sends a request as the client. A 401 means that the bank did nothing, so it is sent once more with a new token. */
    public Uni<BankReply> send(BankProfile bank, BankRequest request) {
        boolean ofAccounts = request.url().getPath().matches(".*/(consents|accounts|card-accounts)(/.*)?");
        Grant grant = new Grant(bank, scope(bank, ofAccounts, request.headers().containsKey("psu-corporate-id")));
        Uni<BankReply> sent = Uni.createFrom()
                .deferred(() -> clientToken(grant))
                .chain(token -> http.send(bank, request.bearing(token.accessToken())));
        return sent.chain(reply -> reply.status() == 401 && cache.remove(grant) != null
                ? sent
                : Uni.createFrom().item(reply));
    }

    /** Open Payments gives a token for one service, and for either private or corporate holders. */
    public static String scope(BankProfile bank, boolean ofAccounts, boolean corporate) {
        return bank.dialect()
                .scope()
                .replace("{service}", ofAccounts ? "accountinformation" : "paymentinitiation")
                .replace("{holder}", corporate ? "corporate" : "private");
    }

    private Uni<Token> clientToken(Grant grant) {
        CachedToken known = cache.get(grant);
        if (known != null && clock.instant().isBefore(known.until())) {
            return Uni.createFrom().item(known.token());
        }
        Map<String, String> form =
                client(grant.bank(), Map.of("grant_type", "client_credentials", "scope", grant.scope()));
        return ask(grant.bank(), "", Map.of(), form)
                .invoke(token -> cache.put(grant, new CachedToken(token, usableUntil(token))));
    }

    public Instant usableUntil(Token token) {
        return clock.instant()
                .plusSeconds(requireNonNullElse(token.expiresIn(), 300L))
                .minus(MARGIN);
    }

    /** Returns PKCE's verifier for the redirect with that state. It follows from this service's secret, so any replica knows it. */
    public String verifier(String state) {
        return Digests.sha256("pkce " + state + " " + ownSecret);
    }

    public Map<String, String> challenge(String state) {
        return Map.of("code_challenge", challengeOf(verifier(state)), "code_challenge_method", "S256");
    }

    public static String challengeOf(String verifier) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(HexFormat.of().parseHex(Digests.sha256(verifier)));
    }

    /** Returns the bank's login page with that query. The sandbox bank's pages are served through our own gateway. */
    public URI loginPage(BankProfile bank, Map<String, String> query) {
        String page = bank.dialect().loginUrl();
        return URI.create((page.startsWith("/sandbox/") ? publicUrl + page : bank.resolve(page)) + "?"
                + BankRequest.encoded(query));
    }

    /** Returns the page on which a payer logs in, at a bank that wants a login before the payment (a pre-step). */
    public URI preStep(BankProfile bank, String scope, URI callback, String state) {
        String clientId = requireNonNull(bank.credentials().clientId());
        String back = callback.toString();
        Map<String, String> query = new HashMap<>(bank.dialect().pkce() ? challenge(state) : Map.of());
        query.putAll(Map.of(
                "response_type", "code", "client_id", clientId, "scope", scope, "redirect_uri", back, "state", state));
        return loginPage(bank, query);
    }

    /** Exchanges the code of a pre-step. NeoFinance reads the query, and others the form, so it goes in both. */
    public Uni<Token> payerToken(BankProfile bank, String scope, URI callback, String state, String code) {
        Map<String, String> fields = codeGrant(bank, scope, callback, code);
        if (bank.dialect().pkce()) {
            fields.put("code_verifier", verifier(state));
        }
        String query = bank.has(Dialect.Feature.ACCOUNT_LIST) ? "?" + BankRequest.encoded(fields) : "";
        return ask(bank, query, Map.of(), fields);
    }

    /** Finishes an aggregator's redirect. The headers name what was approved. */
    public Uni<Token> activate(BankProfile bank, String scope, URI callback, String code, Map<String, String> headers) {
        return ask(bank, "", headers, codeGrant(bank, scope, callback, code));
    }

    public static Token read(BankProfile bank, BankReply reply) {
        if (!reply.succeeded()) {
            BankRefusal refusal = reply.refusal(bank);
            throw BankRefusal.isClear(refusal)
                    ? new BankRefusal(
                            bank,
                            401,
                            "TOKEN_INVALID",
                            ("The bank gave no token. " + refusal.code() + " " + refusal.text()).strip())
                    : refusal;
        }
        try {
            Token token = Json.read(reply.body(), Token.class);
            requireNonNull(token.accessToken());
            return token;
        } catch (RuntimeException unreadable) {
            throw new BankUnavailable(bank.bic(), "gave a token that could not be read");
        }
    }

    private Uni<Token> ask(BankProfile bank, String query, Map<String, String> headers, Map<String, String> form) {
        URI url = bank.resolve(bank.dialect().tokenUrl() + query);
        return http.send(bank, BankRequest.of("POST", url).with(headers).form(form))
                .map(reply -> read(bank, reply));
    }

    private static Map<String, String> codeGrant(BankProfile bank, String scope, URI callback, String code) {
        String back = callback.toString();
        return client(
                bank, Map.of("grant_type", "authorization_code", "code", code, "redirect_uri", back, "scope", scope));
    }

    /** A bank that knows the client by its certificate gives it no secret. */
    public static Map<String, String> client(BankProfile bank, Map<String, String> fields) {
        Map<String, String> all = new HashMap<>(fields);
        all.put("client_id", requireNonNull(bank.credentials().clientId()));
        Optional.ofNullable(bank.credentials().clientSecret()).ifPresent(secret -> all.put("client_secret", secret));
        return all;
    }
}
