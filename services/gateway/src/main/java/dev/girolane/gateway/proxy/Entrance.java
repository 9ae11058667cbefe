package dev.girolane.gateway.proxy;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.events.id.Ids;
import dev.girolane.gateway.key.KeyCheck;
import dev.girolane.gateway.key.Keys;
import dev.girolane.gateway.route.Addresses;
import dev.girolane.gateway.route.Approvals;
import dev.girolane.gateway.route.Limits;
import dev.girolane.gateway.route.Routes;
import dev.girolane.gateway.route.Service;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.KeyExchange;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.httpproxy.Body;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.function.Consumer;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Decides whether a request goes on, and as whom. */
@Singleton
final class Entrance {

    private static final String BEARER = "Bearer ";

    private final Addresses addresses;
    private final Keys keys;
    private final RateLimits rates;
    private final Forwarder forwarder;
    private final Clock clock;
    private final int anonymousRate;

    Entrance(
            Addresses addresses,
            Keys keys,
            RateLimits rates,
            Forwarder forwarder,
            Clock clock,
            @ConfigProperty(name = "girolane.anonymous-rate-limit", defaultValue = "200") int anonymousRate) {
        this.addresses = addresses;
        this.keys = keys;
        this.rates = rates;
        this.forwarder = forwarder;
        this.clock = clock;
        this.anonymousRate = anonymousRate;
    }

    void install(@Observes Router router) {
        router.route().order(-10).handler(http -> {
            http.response().putHeader(Headers.REQUEST_ID, Ids.next("req", clock.instant()));
            if (Routes.hasBrokenEscape(http.request().uri())) {
                Refusals.send(http.request(), 400, "invalid_url", "The URL has a % that two hex digits do not follow.");
            } else {
                http.next();
            }
        });
        router.route().order(1_000).handler(http -> enter(http.request()));
    }

    private void enter(HttpServerRequest request) {
        request.pause();
        String path = requireNonNullElse(request.path(), "");
        Limits limits = Limits.of(request.method().name(), path);
        Service service = Routes.ownerOf(path)
                .map(owner -> owner == Service.IDENTITY && Approvals.isOne(request) ? Service.PIS_GATEWAY : owner)
                .filter(owner -> addresses.of(owner).isPresent())
                .orElse(null);
        String length = request.getHeader("Content-Length");
        if (service == null) {
            Refusals.send(request, 404, "not_found", "There is no such route. They are listed at /docs.");
        } else if (length != null && Long.parseLong(length) > limits.bodyBytes()) {
            Refusals.tooLarge(request, limits);
        } else {
            String actingFor = request.getHeader("Girolane-Account");
            Future.fromCompletionStage(
                            keys.check(keyIn(request), actingFor == null ? null : actingFor.strip()),
                            Vertx.currentContext())
                    .onSuccess(check -> admit(request, service, limits, check))
                    .onFailure(failure -> Refusals.unavailable(request));
        }
    }

    private void admit(HttpServerRequest request, Service service, Limits limits, KeyCheck check) {
        KeyExchange.Grant grant = check instanceof KeyCheck.Granted granted ? granted.grant() : null;
        int rate = grant == null ? anonymousRate : grant.rateLimit();
        if (check == KeyCheck.Refused.UNKNOWN) {
            Refusals.unavailable(request);
        } else if (check == KeyCheck.Refused.CANNOT_ACT) {
            Refusals.send(
                    request,
                    403,
                    KeyExchange.CANNOT_ACT,
                    "Girolane-Account must be the id of one of your own merchants.");
        } else if (!rates.admit(
                grant == null
                        ? request.remoteAddress().hostAddress()
                        : grant.rateAccount().value(),
                rate)) {
            Refusals.send(
                    request, 429, "rate_limited", "The limit is " + rate + " requests a second. Wait, then try again.");
        } else {
            passBody(
                    request,
                    limits,
                    grant != null,
                    body -> forwarder.forward(request, service, limits, grant == null ? null : grant.token(), body));
        }
    }

    private static void passBody(HttpServerRequest request, Limits limits, boolean known, Consumer<Body> then) {
        if (!limits.streamed() || request.isEnded()) {
            readBody(request, body -> then.accept(Body.body(body)));
        } else if (known) {
            String length = request.getHeader("Content-Length");
            askForBody(request);
            then.accept(Body.body(new BoundedUpload(request, limits), length == null ? -1 : Long.parseLong(length)));
        } else {
            // The service will refuse a stranger whatever the file holds.
            then.accept(Body.body(Buffer.buffer()));
            Refusals.drain(request);
        }
    }

    /** Read whole, so that a service sees nothing of a body that turns out too large, and no slow client. */
    private static void readBody(HttpServerRequest request, Consumer<Buffer> then) {
        Buffer body = Buffer.buffer();
        if (request.isEnded()) {
            then.accept(body);
            return;
        }
        askForBody(request);
        request.handler(part -> {
                    if (body.length() + part.length() > Limits.USUAL.bodyBytes()) {
                        Refusals.tooLarge(request, Limits.USUAL);
                    } else {
                        body.appendBuffer(part);
                    }
                })
                .endHandler(end -> then.accept(body))
                .resume();
    }

    private static @Nullable String keyIn(HttpServerRequest request) {
        String authorization = request.getHeader("Authorization");
        if (authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return authorization.substring(BEARER.length()).strip();
        }
        String key = request.getHeader("X-API-Key");
        return key == null ? null : key.strip();
    }

    private static void askForBody(HttpServerRequest request) {
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
    }
}
