package dev.girolane.bank.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Gets OAuth tokens from banks. The client's own are kept until shortly before they expire, or until the bank refuses one. */
@Singleton
public final class BankTokens {
    private static final Duration MARGIN = Duration.ofMinutes(1);
    private final BankHttp http;
    private final Clock clock;
    private final String publicUrl;
    private final Map<BankProfile, CachedToken> cache = new ConcurrentHashMap<>();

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
    }

    /** Sends a request as the client. A 401 means that the bank did nothing, so it is sent once more with a new token. */
    public Uni<BankHttp.Reply> send(BankProfile bank, BankRequest request) {
        Uni<BankHttp.Reply> sent = Uni.createFrom()
                .deferred(() -> clientToken(bank))
                .chain(token -> http.send(bank, request.bearing(token.accessToken())));
        return sent.chain(reply -> reply.status() == 401 && cache.remove(bank) != null
                ? sent
                : Uni.createFrom().item(reply));
    }

    public Uni<Token> clientToken(BankProfile bank) {
        CachedToken known = cache.get(bank);
        if (known != null && clock.instant().isBefore(known.until())) {
            return Uni.createFrom().item(known.token());
        }
        String scope = bank.dialect().scope();
        Map<String, String> form = client(bank, Map.of("grant_type", "client_credentials", "scope", scope));
        return ask(bank, "", Map.of(), form).invoke(token -> {
            Instant expiry = clock.instant().plusSeconds(requireNonNullElse(token.expiresIn(), 300L));
            cache.put(bank, new CachedToken(token, expiry.minus(MARGIN)));
        });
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
        Map<String, String> query = Map.of(
                "response_type", "code", "client_id", clientId, "scope", scope, "redirect_uri", back, "state", state);
        return loginPage(bank, query);
    }

    /** Exchanges the code of a pre-step. NeoFinance reads the query, and others the form, so it goes in both. */
    public Uni<Token> payerToken(BankProfile bank, String scope, URI callback, String code) {
        Map<String, String> fields = codeGrant(bank, scope, callback, code);
        String query = bank.has(Dialect.Feature.ACCOUNT_LIST) ? "?" + BankRequest.encoded(fields) : "";
        return ask(bank, query, Map.of(), fields);
    }

    /** Finishes an aggregator's redirect. The headers name what was approved. */
    public Uni<Token> activate(BankProfile bank, URI callback, String code, Map<String, String> headers) {
        return ask(bank, "", headers, codeGrant(bank, bank.dialect().scope(), callback, code));
    }

    public static Token read(BankProfile bank, BankHttp.Reply reply) {
        if (!reply.succeeded()) {
            throw new BankRefusal(bank, 401, "TOKEN_INVALID", "The bank gave no token.");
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

    private static Map<String, String> client(BankProfile bank, Map<String, String> fields) {
        Map<String, String> all = new HashMap<>(fields);
        all.put("client_id", requireNonNull(bank.credentials().clientId()));
        all.put("client_secret", requireNonNull(bank.credentials().clientSecret()));
        return all;
    }
}
