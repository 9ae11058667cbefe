package dev.girolane.portal.api;

import dev.girolane.model.Mode;
import dev.girolane.portal.session.SignedOut;
import dev.girolane.portal.session.Visit;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.Platform;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** The way to the gateway. */
@Singleton
public final class Api {
    private static final Pattern PATH = Pattern.compile("(/[\\w-]{1,100}){1,8}");

    /** What a company's owner does in the installation's own account, without ever being shown that there is one. */
    private static final Set<String> OF_THE_INSTALLATION = Set.of("bank-connections", "dead-letters");

    record Installation(@Nullable String installationId) {}

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(Duration.ofSeconds(2))
            .build();
    private final URI gateway;
    private final boolean singleCompany;
    private final Visit visit;
    private final RoutingContext http;
    private final Form form;

    Api(
            @ConfigProperty(name = "girolane.gateway-url") URI gateway,
            Visit visit,
            RoutingContext http,
            Form form,
            Platform platform) {
        this.singleCompany = platform.singleCompany();
        this.gateway = gateway;
        this.visit = visit;
        this.http = http;
        this.form = form;
    }

    /** A route under {@code /v1}, in the mode and the account that the user has chosen. */
    public Route at(String... segments) {
        String path = "/v1/" + String.join("/", segments);
        if (!PATH.matcher(path).matches()) {
            throw Refused.notFound();
        }
        return new Route(
                this,
                path,
                visit.mode(),
                singleCompany && OF_THE_INSTALLATION.contains(segments[0]) ? installationId() : visit.actingFor());
    }

    /** For what both modes share, which only a live credential may change. */
    public Route shared(String... segments) {
        return at(segments).in(Mode.LIVE);
    }

    private @Nullable String installationId() {
        return new Route(this, "/v1/me", visit.mode(), null)
                .get(Installation.class)
                .installationId();
    }

    /** A form that is sent twice, by a double click or a reload, acts once. */
    @Nullable
    String idempotencyKey(String request) {
        String once = form.optional("once");
        return once == null ? null : Digests.sha256(once + request);
    }

    @Nullable
    String query(String name) {
        String value = http.request().getParam(name);
        return value == null ? null : value.strip();
    }

    HttpRequest.Builder request(String target, Mode mode, @Nullable String account, String method, BodyPublisher body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(gateway.resolve(target))
                .method(method, body)
                .timeout(Duration.ofSeconds(28))
                .header("Authorization", "Bearer " + visit.accessToken());
        if (mode == Mode.SANDBOX) {
            request.header(Headers.MODE, "sandbox");
        }
        if (account != null) {
            request.header(Headers.ACCOUNT, account);
        }
        for (String name : List.of(Headers.CLIENT_ADDRESS, Headers.TRACE_PARENT)) {
            Optional.ofNullable(http.request().getHeader(name)).ifPresent(value -> request.header(name, value));
        }
        return request;
    }

    /** Answers the body of a success. */
    byte[] send(HttpRequest.Builder request) {
        try (InputStream body = open(request)) {
            return body.readAllBytes();
        } catch (IOException away) {
            throw new UncheckedIOException(away);
        }
    }

    /** The same for a body that may be large. The caller closes it. */
    InputStream open(HttpRequest.Builder request) {
        try {
            HttpResponse<InputStream> response =
                    client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            if (response.statusCode() < 300) {
                return response.body();
            }
            try (InputStream problem = response.body()) {
                throw response.statusCode() == 401
                        ? new SignedOut()
                        : Refused.of(Route.readProblem(problem.readAllBytes()));
            }
        } catch (IOException away) {
            throw new UncheckedIOException(away);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(stopping);
        }
    }
}
