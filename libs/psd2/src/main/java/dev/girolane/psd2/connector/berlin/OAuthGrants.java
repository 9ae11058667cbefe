package dev.girolane.psd2.connector.berlin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.http.BankHttp;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import dev.girolane.psd2.connector.AuthorisationConnector.Subject;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.runtime.Digests;
import dev.girolane.web.secret.Vault;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The standard's OAuth approach: a holder approves one payment or consent at the bank's OAuth server, whose token then goes with it. */
@Singleton
@Startup
final class OAuthGrants {
    private static final Duration PAYMENTS_LIFE = Duration.ofDays(30);
    private static final Duration CONSENTS_LIFE = Duration.ofDays(190);

    private final Database database;
    private final BankHttp http;
    private final BankTokens tokens;
    private final Vault vault;
    private final Clock clock;

    /** The part of RFC 8414's document that is needed. */
    record Server(
            @Nullable String authorizationEndpoint,
            @Nullable String tokenEndpoint) {}

    private record Grant(
            String id,
            URI tokenUrl,
            BankTokens.@Nullable Token token,
            @Nullable Instant usableUntil) {}

    OAuthGrants(Database database, BankHttp http, BankTokens tokens, Vault vault, Retention retention, Clock clock) {
        this.database = database;
        this.http = http;
        this.tokens = tokens;
        this.vault = vault;
        this.clock = clock;
        retention.keep("oauth_grant", "keep_until", Duration.ZERO);
    }

    /** Reads the server's metadata, and returns the page on which the holder approves. */
    Uni<URI> authorizationPage(Subject subject, URI metadata, ReturnUrl back) {
        BankProfile bank = subject.bank();
        return http.send(bank, BankRequest.of("GET", own(bank, metadata.toString())))
                .map(reply -> reply.requireSuccess(bank)
                        .read(bank, body -> BerlinJson.read(Json.MAPPER.readerFor(Server.class), body, Server.class)))
                .call(server -> remember(subject, own(bank, server.tokenEndpoint())))
                .map(server -> withQuery(secure(bank, server.authorizationEndpoint()), subject, back));
    }

    Uni<?> redeem(Subject subject, ReturnUrl back, String code) {
        Map<String, String> form = Map.of(
                "grant_type",
                "authorization_code",
                "code",
                code,
                "redirect_uri",
                back.page().toString(),
                "code_verifier",
                tokens.verifier(requireNonNull(back.state())));
        return find(subject.bank(), subject.resource())
                .chain(found -> Steps.ifPresent(found, grant -> ask(subject.bank(), grant, form)));
    }

    /** Returns the token for a payment, basket or consent, renewed if that is due. There is none until the holder has approved. */
    Uni<Optional<String>> accessToken(BankProfile bank, String resource) {
        return find(bank, resource).chain(found -> {
            Grant grant = found.orElse(null);
            if (grant == null || grant.token() == null) {
                return Steps.just(Optional.<String>empty());
            }
            String refreshToken = grant.token().refreshToken();
            boolean due = refreshToken != null && !clock.instant().isBefore(requireNonNull(grant.usableUntil()));
            return (due ? renew(bank, resource, grant, requireNonNull(refreshToken)) : Steps.just(grant.token()))
                    .map(token -> Optional.of(token.accessToken()));
        });
    }

    /** A refresh token may work only once, so a refusal can mean that another request has just renewed it. */
    private Uni<BankTokens.Token> renew(BankProfile bank, String resource, Grant grant, String refreshToken) {
        return ask(bank, grant, Map.of("grant_type", "refresh_token", "refresh_token", refreshToken))
                .onFailure(BankRefusal::isClear)
                .recoverWithUni(() -> find(bank, resource)
                        .map(found -> found.map(Grant::token)
                                .filter(latest -> !latest.equals(grant.token()))
                                .orElseThrow(() -> new BankRefusal(
                                        bank, 401, "CONSENT_INVALID", "The bank did not renew the holder's token."))));
    }

    private Uni<BankTokens.Token> ask(BankProfile bank, Grant grant, Map<String, String> form) {
        String earlier = grant.token() == null ? null : grant.token().refreshToken();
        return http.send(bank, BankRequest.of("POST", grant.tokenUrl()).form(BankTokens.client(bank, form)))
                .map(reply -> BankTokens.read(bank, reply))
                .map(token -> token.refreshToken() != null
                        ? token
                        : new BankTokens.Token(
                                token.accessToken(), token.tokenType(), token.expiresIn(), earlier, token.scope()))
                .call(token -> database.execute(Statement.of(
                        "UPDATE oauth_grant SET sealed_token = ?, usable_until = ? WHERE id = ?",
                        vault.seal(Json.write(token), "oauth-grant:" + grant.id()),
                        tokens.usableUntil(token),
                        grant.id())));
    }

    private Uni<Integer> remember(Subject subject, URI tokenUrl) {
        return database.execute(Statement.of(
                "INSERT INTO oauth_grant (id, token_url, keep_until) VALUES (?, ?, ?) ON CONFLICT (id) DO UPDATE SET token_url = excluded.token_url",
                idOf(subject.bank(), subject.resource()),
                tokenUrl,
                clock.instant().plus(subject.kind().equals("consent") ? CONSENTS_LIFE : PAYMENTS_LIFE)));
    }

    private Uni<Optional<Grant>> find(BankProfile bank, String resource) {
        String id = idOf(bank, resource);
        return database.first(
                Statement.of("SELECT * FROM oauth_grant WHERE id = ?", id),
                row -> new Grant(
                        id,
                        URI.create(row.text("token_url")),
                        row.optional(
                                "sealed_token",
                                text -> Json.read(vault.open(text, "oauth-grant:" + id), BankTokens.Token.class)),
                        row.optionalInstant("usable_until")));
    }

    private URI withQuery(URI endpoint, Subject subject, ReturnUrl back) {
        String state = requireNonNull(back.state());
        String id = URLDecoder.decode(subject.resource().replaceFirst(".*/", ""), UTF_8);
        Map<String, String> query = new HashMap<>(tokens.challenge(state));
        query.putAll(Map.of(
                "response_type",
                "code",
                "client_id",
                requireNonNull(subject.bank().credentials().clientId()),
                "scope",
                (subject.kind().equals("consent") ? "AIS:" : "PIS:") + id,
                "redirect_uri",
                back.page().toString(),
                "state",
                state));
        return URI.create(endpoint + (endpoint.getRawQuery() == null ? "?" : "&") + BankRequest.encoded(query));
    }

    /** These requests carry the client's secrets, so they go only to a host that the operator has named. */
    private static URI own(BankProfile bank, @Nullable String url) {
        URI given = secure(bank, url);
        if (Stream.of("", bank.dialect().tokenUrl(), bank.dialect().loginUrl())
                .noneMatch(known -> Objects.equals(bank.resolve(known).getAuthority(), given.getAuthority()))) {
            throw BankUnavailable.unreached(
                    bank.bic(),
                    "names the OAuth server " + given.getHost()
                            + ". If that is the bank's, set overrides.token_url to its token endpoint",
                    "overrides.token_url");
        }
        return given;
    }

    /** A bank that is reached over TLS cannot send us, or a holder, to an address without it. */
    private static URI secure(BankProfile bank, @Nullable String url) {
        if (url == null
                || !(url.startsWith("https://")
                        || (url.startsWith("http://") && bank.url().startsWith("http://")))) {
            throw new BankUnavailable(bank.bic(), "names an OAuth server that has no https address");
        }
        return URI.create(url);
    }

    private static String idOf(BankProfile bank, String resource) {
        return Digests.sha256(bank.mode() + " " + bank.bic() + " " + resource);
    }
}
