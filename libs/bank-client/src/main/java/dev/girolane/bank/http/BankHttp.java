package dev.girolane.bank.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Malformed;
import io.smallrye.faulttolerance.api.TypedGuard;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.ext.web.client.WebClientOptions;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.ext.web.client.HttpRequest;
import io.vertx.mutiny.ext.web.client.WebClient;
import jakarta.enterprise.util.TypeLiteral;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.microprofile.faulttolerance.exceptions.CircuitBreakerOpenException;
import org.jspecify.annotations.Nullable;

/** Sends requests, with a pool of connections, a time limit and a circuit breaker for each bank. */
@Singleton
public final class BankHttp {
    /** No dialect may give a bank longer than this to answer. */
    public static final Duration TIME_LIMIT = Duration.ofSeconds(10);

    private static final int WAITING_PER_CONNECTION = 16;
    private final Vertx vertx;
    private final Map<String, Channel> channels = new ConcurrentHashMap<>();

    /** Why a bank refused a request, as the body of its answer says. */
    public record Reason(@Nullable String code, @Nullable String text) {}

    /** An answer with a status below 500. */
    public record Reply(int status, String body) {
        public boolean succeeded() {
            return status / 100 == 2;
        }

        /** Throws a {@link BankRefusal} unless the request succeeded. The refusal has no reason if the parser fails. */
        public Reply requireSuccess(BankProfile bank, Function<String, Reason> parser) {
            if (succeeded()) {
                return this;
            }
            Reason reason;
            try {
                reason = parser.apply(body);
            } catch (RuntimeException notTheProtocol) {
                reason = new Reason(null, null);
            }
            throw new BankRefusal(
                    bank, status, requireNonNullElse(reason.code(), ""), requireNonNullElse(reason.text(), ""));
        }

        /** Parses the body. If it is {@link Malformed}, nobody knows whether the bank acted. */
        public <T> T read(BankProfile bank, Function<String, T> parser) {
            try {
                return parser.apply(body);
            } catch (Malformed unreadable) {
                throw new BankUnavailable(bank.bic(), "gave an answer whose " + unreadable.getMessage());
            }
        }

        @Override
        public String toString() {
            return "Reply[" + status + "]";
        }
    }

    private record Channel(BankProfile bank, WebClient client, TypedGuard<Uni<Reply>> breaker) {}

    BankHttp(Vertx vertx) {
        this.vertx = vertx;
    }

    /** Fails with a {@link BankRefusal} for a 5xx, and with {@link BankUnavailable} for no answer. */
    public Uni<Reply> send(BankProfile bank, BankRequest request) {
        return Uni.createFrom()
                .deferred(() -> {
                    Channel channel = channels.compute(
                            bank.mode() + " " + bank.bic(),
                            (key, old) -> old != null && old.bank().equals(bank) ? old : open(bank, old));
                    return channel.breaker().get(() -> exchange(channel, request));
                })
                .onFailure(failure -> !(failure instanceof BankRefusal))
                .transform(failure -> new BankUnavailable(bank.bic(), describe(failure)));
    }

    private static Uni<Reply> exchange(Channel channel, BankRequest request) {
        Duration limit = Duration.ofSeconds(channel.bank().dialect().timeoutSeconds());
        HttpRequest<io.vertx.mutiny.core.buffer.Buffer> http = channel.client()
                .requestAbs(HttpMethod.valueOf(request.method()), request.url().toASCIIString())
                .timeout(limit.toMillis());
        request.headers().forEach(http::putHeader);
        return (request.body().isEmpty()
                        ? http.send()
                        : http.sendBuffer(io.vertx.mutiny.core.buffer.Buffer.buffer(request.body())))
                .ifNoItem()
                .after(limit)
                .fail()
                .map(response -> {
                    if (response.statusCode() >= 500) {
                        throw new BankRefusal(channel.bank(), response.statusCode(), "", "");
                    }
                    return new Reply(response.statusCode(), requireNonNullElse(response.bodyAsString("UTF-8"), ""));
                });
    }

    private Channel open(BankProfile bank, @Nullable Channel replaced) {
        if (replaced != null) {
            // Requests that are under way may finish first.
            vertx.setTimer(60_000, timer -> replaced.client().close());
        }
        int connections = bank.dialect().maxConnections();
        WebClientOptions options = new WebClientOptions()
                .setUserAgent("Girolane")
                .setFollowRedirects(false)
                .setConnectTimeout(3_000)
                .setMaxPoolSize(connections)
                .setMaxWaitQueueSize(connections * WAITING_PER_CONNECTION);
        BankCredentials credentials = bank.credentials();
        if (bank.dialect().mutualTls() && credentials.tlsKey() != null) {
            options.setKeyCertOptions(new PemKeyCertOptions()
                    .setKeyValue(Buffer.buffer(credentials.tlsKey()))
                    .setCertValue(Buffer.buffer(requireNonNull(credentials.tlsCertificate()))));
        }
        if (credentials.trustedCertificate() != null) {
            options.setTrustOptions(
                    new PemTrustOptions().addCertValue(Buffer.buffer(credentials.trustedCertificate())));
        }
        TypedGuard<Uni<Reply>> breaker = TypedGuard.create(new TypeLiteral<Uni<Reply>>() {})
                .withDescription(bank.bic().value())
                .withCircuitBreaker()
                .requestVolumeThreshold(20)
                .failureRatio(0.75)
                .delay(2, ChronoUnit.SECONDS)
                .done()
                .build();
        return new Channel(bank, WebClient.create(vertx, options), breaker);
    }

    /** Describes a failure without its own message, which may quote a URL with a secret in it. */
    private static String describe(Throwable failure) {
        if (failure instanceof CircuitBreakerOpenException) {
            return "has been failing, and is left alone for a moment";
        }
        if (failure instanceof javax.net.ssl.SSLException) {
            return "could not be reached over TLS: " + failure.getMessage();
        }
        return "did not answer (" + failure.getClass().getSimpleName() + ")";
    }
}
