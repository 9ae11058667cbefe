package dev.girolane.pis.ebics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.bank.http.BankExchange;
import dev.girolane.database.Steps;
import dev.girolane.destination.Destinations;
import dev.girolane.destination.HttpAnswer;
import dev.girolane.destination.HttpPost;
import dev.girolane.destination.HttpSender;
import dev.girolane.ebics.EbicsFailure;
import dev.girolane.ebics.Line;
import dev.girolane.model.Mode;
import dev.girolane.pis.exchange.ExchangeLog;
import dev.girolane.runtime.Platform;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.TimeoutException;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.buffer.Buffer;
import io.vertx.mutiny.ext.web.client.WebClient;
import jakarta.inject.Singleton;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Carries a connection's messages over HTTP, and writes each exchange to its log. */
@Singleton
final class Lines {
    private static final String SANDBOX_PATH = "/sandbox/bank/ebics";
    private static final String XML = "text/xml; charset=UTF-8";

    /** A bank makes a statement when it is asked for, which can take a while. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** For a person who waits for the answer. The gateway waits 30 seconds. */
    private static final Duration SHORT_PATIENCE = Duration.ofSeconds(20);

    private static final Duration LONGEST_ROUND = Duration.ofMinutes(30);

    /** A segment has 1 MiB at most. */
    private static final int MOST_BYTES = 2 * 1024 * 1024;

    private final HttpSender sender;
    private final Destinations destinations;
    private final WebClient inside;
    private final ExchangeLog log;
    private final String publicSandboxUrl;
    private final String sandboxUrl;
    private final Clock clock;

    Lines(
            HttpSender sender,
            Destinations destinations,
            Vertx vertx,
            ExchangeLog log,
            Platform platform,
            @ConfigProperty(name = "girolane.sandbox-bank-url", defaultValue = "http://sandbox-bank:8080")
                    String sandboxBank,
            Clock clock) {
        this.sender = sender;
        this.destinations = destinations;
        this.inside = WebClient.create(vertx);
        this.log = log;
        this.publicSandboxUrl = platform.publicUrl() + SANDBOX_PATH;
        this.sandboxUrl = sandboxBank + SANDBOX_PATH;
        this.clock = clock;
    }

    boolean isSandboxBank(Mode mode, String url) {
        return mode == Mode.SANDBOX && url.equals(publicSandboxUrl);
    }

    Uni<Void> checkForSaving(Mode mode, String url) {
        if (isSandboxBank(mode, url)) {
            return Steps.done();
        }
        if (url.equals(publicSandboxUrl)) {
            throw Problem.invalid("url", "is the sandbox bank's, which only a sandbox connection can use");
        }
        return destinations.checkForSaving("url", URI.create(url).getHost());
    }

    Line forJob(EbicsConnection connection) {
        return line(connection, clock.instant().plus(LONGEST_ROUND));
    }

    /** All its exchanges together end before the caller's request does. */
    Line forRequest(EbicsConnection connection) {
        return line(connection, clock.instant().plus(SHORT_PATIENCE));
    }

    private Line line(EbicsConnection connection, Instant deadline) {
        return new Line(request -> post(connection, request, deadline), exchange -> note(connection, exchange), clock);
    }

    private byte[] post(EbicsConnection connection, byte[] request, Instant deadline) {
        Duration limit = Collections.min(List.of(PATIENCE, Duration.between(clock.instant(), deadline)));
        if (limit.toMillis() <= 0) {
            throw EbicsFailure.noAnswer("The bank was too slow.");
        }
        Uni<HttpAnswer> sent = isSandboxBank(connection.mode(), connection.url())
                ? inside.postAbs(sandboxUrl)
                        .putHeader("Content-Type", XML)
                        .sendBuffer(Buffer.buffer(request))
                        .map(answer -> new HttpAnswer(answer.statusCode(), Objects.toString(answer.bodyAsString(), "")))
                        .ifNoItem()
                        .after(limit)
                        .fail()
                : sender.post(
                        new HttpPost(
                                URI.create(connection.url()),
                                Map.of("Content-Type", XML),
                                new String(request, UTF_8),
                                limit),
                        MOST_BYTES);
        HttpAnswer answer = sent.onFailure()
                .transform(failure -> EbicsFailure.noAnswer(explain(failure)))
                .await()
                .indefinitely();
        if (answer.status() != 200) {
            throw EbicsFailure.noAnswer("The bank's server answered with the HTTP status " + answer.status() + "."
                    + (answer.status() < 500 ? " Check the URL." : ""));
        }
        return answer.body().getBytes(UTF_8);
    }

    private static String explain(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
        Predicate<Class<?>> is = type -> causes.stream().anyMatch(type::isInstance);
        if (is.test(Destinations.Refused.class)) {
            return "The URL leads to an address that is not a public one.";
        }
        if (is.test(UnknownHostException.class) || is.test(ConnectException.class)) {
            return "Nothing takes connections at the URL's host. Check the URL.";
        }
        if (is.test(SSLException.class)) {
            return "No secure connection could be made. The server's certificate may have expired, be for another host, or be from an unknown authority.";
        }
        return is.test(TimeoutException.class)
                ? "The bank did not answer in time."
                : "The connection broke before the bank had answered.";
    }

    private void note(EbicsConnection connection, Line.Exchange exchange) {
        log.exchanged(
                new BankExchange(
                        connection.mode(),
                        connection.bic(),
                        exchange.began(),
                        "POST",
                        exchange.step(),
                        exchange.transactionId(),
                        exchange.code() == null ? null : 200,
                        Duration.between(exchange.began(), clock.instant()).toMillis(),
                        exchange.code(),
                        exchange.trouble()),
                connection.id().value());
    }
}
