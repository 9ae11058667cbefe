package dev.girolane.psd2.connector.berlin;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.http.BankHttp;
import dev.girolane.bank.http.BankReply;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.bank.http.HttpSignatures;
import dev.girolane.bank.http.Pem;
import dev.girolane.database.Steps;
import io.netty.util.NetUtil;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends one request to a Berlin Group bank. Paths are the standard's, from {@code /v1} on; the bank's dialect says where they really are. */
@Singleton
public final class BerlinClient {

    private static final List<String> SIGNED =
            List.of("digest", "x-request-id", "psu-id", "psu-corporate-id", "tpp-redirect-uri");
    /** The start of the paths that an OAuth token is granted for. */
    private static final Pattern RESOURCE =
            Pattern.compile("/v1/(consents|signing-baskets|[a-z-]*payments/[^/]+)/[^/?]+");

    private static final Pattern NOT_IN_KEY_ID = Pattern.compile("[^!#-~]+");

    private final BankHttp http;
    private final BankTokens tokens;
    private final OAuthGrants grants;
    private final Clock clock;

    BerlinClient(BankHttp http, BankTokens tokens, OAuthGrants grants, Clock clock) {
        this.http = http;
        this.tokens = tokens;
        this.grants = grants;
        this.clock = clock;
    }

    public <T> Uni<T> get(BankProfile bank, String path, Map<String, String> headers, Class<T> answer) {
        return get(bank, path, headers, body -> BerlinJson.read(body, answer));
    }

    /** @param reader throws {@link Malformed} for an answer that it cannot read */
    public <T> Uni<T> get(BankProfile bank, String path, Map<String, String> headers, Function<String, T> reader) {
        return fetch(bank, path, headers).map(reply -> reply.read(bank, reader));
    }

    /** @param path or a whole URL under the bank's */
    public Uni<BankReply> fetch(BankProfile bank, String path, Map<String, String> headers) {
        return send(bank, path, request(bank, "GET", path, UUID.randomUUID(), headers));
    }

    /** @param requestId the same for every try, so that a bank can tell a repeat */
    public <T> Uni<T> post(
            BankProfile bank, String path, UUID requestId, Map<String, String> headers, Record body, Class<T> answer) {
        return post(bank, path, requestId, headers, BerlinJson.write(body), answer);
    }

    public <T> Uni<T> post(
            BankProfile bank, String path, UUID requestId, Map<String, String> headers, String json, Class<T> answer) {
        return send(bank, path, request(bank, "POST", path, requestId, headers).json(json))
                .map(reply -> reply.read(bank, text -> BerlinJson.read(text, answer)));
    }

    public <T> Uni<T> put(BankProfile bank, String path, Map<String, String> headers, Record body, Class<T> answer) {
        return send(
                        bank,
                        path,
                        request(bank, "PUT", path, UUID.randomUUID(), headers).json(BerlinJson.write(body)))
                .map(reply -> reply.read(bank, text -> BerlinJson.read(text, answer)));
    }

    /** Returns true if the bank will delete it only once the holder has signed the cancellation. */
    public Uni<Boolean> delete(BankProfile bank, String path, Map<String, String> headers) {
        return send(bank, path, request(bank, "DELETE", path, UUID.randomUUID(), headers))
                .map(reply -> reply.status() == 202);
    }

    private BankRequest request(
            BankProfile bank, String method, String path, UUID requestId, Map<String, String> headers) {
        Dialect dialect = bank.dialect();
        String base = path.startsWith("/v1/consents")
                ? dialect.consentsPath()
                : path.matches("/v1/(accounts|card-accounts|list).*") ? dialect.accountsPath() : dialect.paymentsPath();
        String token =
                dialect.access() == Dialect.Access.TOKEN ? bank.credentials().token() : null;
        String ip = headers.get("PSU-IP-Address");
        return BankRequest.of(method, bank.resolve(path.startsWith("/v1/") ? base + path.substring(3) : path))
                .with("X-Request-ID", requestId.toString())
                .with("Date", BankRequest.HTTP_DATE.format(clock.instant()))
                .with(
                        "X-BicFi",
                        bank.has(Dialect.Feature.AGGREGATOR) ? bank.bic().value() : null)
                .with("PSU-ID-Type", headers.containsKey("PSU-ID") ? dialect.psuIdType() : null)
                .bearing(token)
                .with(headers)
                // The standard has room only for an IPv4 address.
                .with("PSU-IP-Address", ip == null || NetUtil.isValidIpV4Address(ip) ? ip : dialect.providerIp());
    }

    private Uni<BankReply> send(BankProfile bank, String path, BankRequest request) {
        BankRequest ready = bank.dialect().signing() ? signed(bank, request) : request;
        return holdersToken(bank, path, request)
                .chain(token -> token.isEmpty() && bank.dialect().access() == Dialect.Access.CLIENT_CREDENTIALS
                        ? tokens.send(bank, ready)
                        : http.send(bank, ready.bearing(token.orElse(null))))
                .invoke(reply -> reply.requireSuccess(bank));
    }

    private Uni<Optional<String>> holdersToken(BankProfile bank, String path, BankRequest request) {
        if (bank.dialect().approval() != Dialect.Approval.OAUTH) {
            return Steps.just(Optional.empty());
        }
        String consent = request.headers().get("consent-id");
        Matcher resource = RESOURCE.matcher(consent == null ? path : "/v1/consents/" + BankRequest.escape(consent));
        return resource.lookingAt() ? grants.accessToken(bank, resource.group()) : Steps.just(Optional.empty());
    }

    private static BankRequest signed(BankProfile bank, BankRequest request) {
        String pem = requireNonNull(bank.credentials().signingCertificate());
        X509Certificate certificate = Pem.certificate(pem);
        String bare = pem.replaceFirst("(?s).*?-----BEGIN[^-]*-----(.*?)-----END.*", "$1")
                .replaceAll("\\s", "");
        BankRequest digested =
                request.with("Digest", HttpSignatures.digest(request.body())).with("TPP-Signature-Certificate", bare);
        // Banks compare this as text, so nothing is escaped that a header can carry. An eIDAS authority's name has a #
        // in it.
        String issuer = NOT_IN_KEY_ID
                .matcher(certificate.getIssuerX500Principal().getName())
                .replaceAll(found -> BankRequest.escape(found.group()));
        return HttpSignatures.signed(
                digested,
                bank.credentials(),
                "SN=" + certificate.getSerialNumber().toString(16) + ",CA=" + issuer,
                SIGNED.stream().filter(digested.headers()::containsKey).toList());
    }
}
