package dev.girolane.bank.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Banks;
import dev.girolane.money.Bic;
import io.netty.handler.codec.DateFormatter;
import io.quarkus.arc.All;
import io.smallrye.faulttolerance.api.TypedGuard;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.ext.web.client.WebClientOptions;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.ext.web.client.HttpRequest;
import io.vertx.mutiny.ext.web.client.HttpResponse;
import io.vertx.mutiny.ext.web.client.WebClient;
import jakarta.enterprise.util.TypeLiteral;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends requests, with a pool of connections, a time limit and a circuit breaker for each bank. */
@Singleton
public final class BankHttp {
    /** No dialect may give a bank longer than this to answer. */
    public static final Duration TIME_LIMIT = Duration.ofSeconds(10);

    private static final int WAITING_PER_CONNECTION = 16;
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);
    private static final int SHORTEST_SECRET = 5;

    private final Vertx vertx;
    private final Banks banks;
    private final List<BankExchange.Listener> listeners;
    private final Clock clock;
    private final Map<String, Channel> channels = new ConcurrentHashMap<>();

    /** The reads that a bank has asked not to be repeated yet. */
    private final Cache<URI, Pause> pauses = Caffeine.newBuilder()
            .expireAfterWrite(LONGEST_PAUSE)
            .maximumSize(10_000)
            .build();

    private record Channel(BankProfile bank, WebClient client, TypedGuard<Uni<BankReply>> breaker) {}

    private record Pause(Bic bank, @Nullable String consent, BankRefusal refusal, Instant until) {}

    BankHttp(Vertx vertx, Banks banks, @All List<BankExchange.Listener> listeners, Clock clock) {
        this.vertx = vertx;
        this.banks = banks;
        this.listeners = listeners;
        this.clock = clock;
    }

    /** Fails with a {@link BankRefusal} if the bank is busy or broken, and with {@link BankUnavailable} for no answer. */
    public Uni<BankReply> send(BankProfile bank, BankRequest request) {
        return Uni.createFrom().deferred(() -> {
            Instant began = clock.instant();
            requireNoPause(bank, request, began);
            Channel channel = channels.compute(
                    bank.mode() + " " + bank.bic(),
                    (key, old) -> old != null && old.bank().equals(bank) ? old : open(bank, old));
            return channel.breaker()
                    .get(() -> exchange(channel, request))
                    .onFailure(failure -> !(failure instanceof BankRefusal))
                    .transform(failure -> NetworkFailures.explain(bank, failure))
                    .onItemOrFailure()
                    .invoke((reply, failure) -> note(bank, request, began, reply, failure));
        });
    }

    private void requireNoPause(BankProfile bank, BankRequest request, Instant now) {
        Pause pause = request.method().equals("GET") ? pauses.getIfPresent(request.url()) : null;
        if (pause != null
                && pause.bank().equals(bank.bic())
                && Objects.equals(pause.consent(), request.headers().get("consent-id"))
                && now.isBefore(pause.until())) {
            BankRefusal earlier = pause.refusal();
            throw new BankRefusal(
                    bank, earlier.status(), earlier.code(), earlier.text(), Duration.between(now, pause.until()));
        }
    }

    private void note(
            BankProfile bank,
            BankRequest request,
            Instant began,
            @Nullable BankReply reply,
            @Nullable Throwable failure) {
        Throwable outcome = reply == null || reply.succeeded() ? failure : reply.refusal(bank);
        Integer status = reply == null ? null : reply.status();
        if (outcome instanceof BankRefusal refusal) {
            status = refusal.status();
            Duration wait = BankRefusal.retryAfter(refusal);
            if (!wait.isZero()) {
                pauses.put(
                        request.url(),
                        new Pause(
                                bank.bic(),
                                request.headers().get("consent-id"),
                                refusal,
                                clock.instant().plus(wait)));
            }
        }
        if (!banks.isConfigured(bank.mode(), bank.bic())) {
            BankExchange exchange = BankExchange.of(bank, request, began, clock.instant(), status, outcome);
            listeners.forEach(listener -> listener.exchanged(exchange));
        }
    }

    private Uni<BankReply> exchange(Channel channel, BankRequest request) {
        BankProfile bank = channel.bank();
        Duration limit = Duration.ofSeconds(bank.dialect().timeoutSeconds());
        HttpRequest<io.vertx.mutiny.core.buffer.Buffer> http = channel.client()
                .requestAbs(HttpMethod.valueOf(request.method()), request.url().toASCIIString())
                .timeout(limit.toMillis());
        bank.dialect()
                .headers()
                .forEach(
                        (name, value) -> http.putHeader(name, bank.credentials().fill(value)));
        request.headers().forEach(http::putHeader);
        return (request.body().isEmpty()
                        ? http.send()
                        : http.sendBuffer(io.vertx.mutiny.core.buffer.Buffer.buffer(request.body())))
                .ifNoItem()
                .after(limit)
                .fail()
                .map(response -> reply(bank, request, response));
    }

    private BankReply reply(
            BankProfile bank, BankRequest request, HttpResponse<io.vertx.mutiny.core.buffer.Buffer> response) {
        int status = response.statusCode();
        Buffer body =
                response.body() == null ? Buffer.buffer() : response.body().getDelegate();
        if (status / 100 == 2) {
            return new BankReply(status, body, Duration.ZERO);
        }
        BankReply reply = new BankReply(
                status,
                Buffer.buffer(withoutSecrets(body.toString(UTF_8), bank, request)),
                pause(response.getHeader("Retry-After")));
        if (status >= 500 && status != 501) {
            throw reply.refusal(bank);
        }
        return reply;
    }

    /** A bank's explanation is shown and kept, and some banks quote what they refused. */
    private static String withoutSecrets(String text, BankProfile bank, BankRequest request) {
        String bearer = request.headers().getOrDefault("authorization", "").replaceFirst("^Bearer ", "");
        String consentInPath = request.url().getPath().replaceFirst(".*/consents/([^/]+).*|.*", "$1");
        return Stream.of(
                        bank.credentials().token(),
                        bank.credentials().clientSecret(),
                        bearer,
                        consentInPath,
                        request.headers().get("consent-id"))
                .filter(secret -> secret != null && secret.length() >= SHORTEST_SECRET)
                .reduce(text, (left, secret) -> left.replace(secret, "[hidden]"));
    }

    /** Reads {@code Retry-After}, which is a number of seconds or a date. */
    private Duration pause(@Nullable String header) {
        if (header == null) {
            return Duration.ZERO;
        }
        Date date = DateFormatter.parseHttpDate(header);
        Duration asked = header.matches("[0-9]{1,9}")
                ? Duration.ofSeconds(Long.parseLong(header))
                : date == null ? Duration.ZERO : Duration.between(clock.instant(), date.toInstant());
        return asked.isNegative() ? Duration.ZERO : Collections.min(List.of(asked, LONGEST_PAUSE));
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
        TypedGuard<Uni<BankReply>> breaker = TypedGuard.create(new TypeLiteral<Uni<BankReply>>() {})
                .withDescription(bank.bic().value())
                .withCircuitBreaker()
                .requestVolumeThreshold(20)
                .failureRatio(0.75)
                .delay(2, ChronoUnit.SECONDS)
                .done()
                .build();
        return new Channel(bank, WebClient.create(vertx, options), breaker);
    }
}
