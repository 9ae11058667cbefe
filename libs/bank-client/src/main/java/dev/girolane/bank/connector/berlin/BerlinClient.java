package dev.girolane.bank.connector.berlin;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankHttp;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.bank.http.HttpSignatures;
import dev.girolane.bank.http.Pem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/** Sends one request to a Berlin Group bank. Paths are the standard's, from {@code /v1} on; the bank's dialect says where they really are. */
@Singleton
public final class BerlinClient {

    private static final List<String> SIGNED =
            List.of("digest", "x-request-id", "psu-id", "psu-corporate-id", "tpp-redirect-uri");
    private final BankHttp http;
    private final BankTokens tokens;

    BerlinClient(BankHttp http, BankTokens tokens) {
        this.http = http;
        this.tokens = tokens;
    }

    public <T> Uni<T> get(BankProfile bank, String path, Map<String, String> headers, Class<T> answer) {
        return get(bank, path, headers, body -> BerlinJson.read(body, answer));
    }

    /** @param reader throws {@link Malformed} for an answer that it cannot read */
    public <T> Uni<T> get(BankProfile bank, String path, Map<String, String> headers, Function<String, T> reader) {
        return send(bank, request(bank, "GET", path, UUID.randomUUID(), headers))
                .map(reply -> reply.read(bank, reader));
    }

    /** @param requestId the same for every try, so that a bank can tell a repeat */
    public <T> Uni<T> post(
            BankProfile bank, String path, UUID requestId, Map<String, String> headers, Record body, Class<T> answer) {
        return send(bank, request(bank, "POST", path, requestId, headers).json(BerlinJson.write(body)))
                .map(reply -> reply.read(bank, text -> BerlinJson.read(text, answer)));
    }

    public <T> Uni<T> put(BankProfile bank, String path, Map<String, String> headers, Record body, Class<T> answer) {
        return send(bank, request(bank, "PUT", path, UUID.randomUUID(), headers).json(BerlinJson.write(body)))
                .map(reply -> reply.read(bank, text -> BerlinJson.read(text, answer)));
    }

    /** Returns true if the bank will delete it only once the holder has signed the cancellation. */
    public Uni<Boolean> delete(BankProfile bank, String path, Map<String, String> headers) {
        return send(bank, request(bank, "DELETE", path, UUID.randomUUID(), headers))
                .map(reply -> reply.status() == 202);
    }

    private static BankRequest request(
            BankProfile bank, String method, String path, UUID requestId, Map<String, String> headers) {
        Dialect dialect = bank.dialect();
        String base = path.startsWith("/v1/consents")
                ? dialect.consentsPath()
                : path.startsWith("/v1/accounts") || path.startsWith("/v1/list")
                        ? dialect.accountsPath()
                        : dialect.paymentsPath();
        String token =
                dialect.access() == Dialect.Access.TOKEN ? bank.credentials().token() : null;
        return BankRequest.of(method, bank.resolve(path.startsWith("/v1/") ? base + path.substring(3) : path))
                .with("X-Request-ID", requestId.toString())
                .with(
                        "X-BicFi",
                        bank.has(Dialect.Feature.AGGREGATOR) ? bank.bic().value() : null)
                .bearing(token)
                .with(headers);
    }

    private Uni<BankHttp.Reply> send(BankProfile bank, BankRequest request) {
        return Uni.createFrom()
                .item(() -> bank.dialect().signing() ? signed(bank, request) : request)
                .chain(ready -> bank.dialect().access() == Dialect.Access.CLIENT_CREDENTIALS
                        ? tokens.send(bank, ready)
                        : http.send(bank, ready))
                .invoke(reply -> reply.requireSuccess(bank, BerlinClient::reason));
    }

    private static BankRequest signed(BankProfile bank, BankRequest request) {
        String pem = requireNonNull(bank.credentials().signingCertificate());
        X509Certificate certificate = Pem.certificate(pem);
        String bare = pem.replaceFirst("(?s).*?-----BEGIN[^-]*-----(.*?)-----END.*", "$1")
                .replaceAll("\\s", "");
        BankRequest digested =
                request.with("Digest", HttpSignatures.digest(request.body())).with("TPP-Signature-Certificate", bare);
        String issuer = BankRequest.escape(certificate.getIssuerX500Principal().getName())
                .replace("%3D", "=")
                .replace("%2C", ",");
        return HttpSignatures.signed(
                digested,
                bank.credentials(),
                "SN=" + certificate.getSerialNumber().toString(16) + ",CA=" + issuer,
                SIGNED.stream().filter(digested.headers()::containsKey).toList());
    }

    private static BankHttp.Reason reason(String body) {
        Wire.TppMessage first = requireNonNull(
                        BerlinJson.read(body, Wire.Errors.class).tppMessages())
                .get(0);
        return new BankHttp.Reason(requireNonNull(first.code()), first.text());
    }
}
