package dev.girolane.gateway.proxy;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.gateway.key.KeyCheck;
import dev.girolane.gateway.key.Keys;
import dev.girolane.gateway.route.Addresses;
import dev.girolane.gateway.route.Approvals;
import dev.girolane.gateway.route.Limits;
import dev.girolane.gateway.route.Routes;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.service.Service;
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
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Decides whether a request goes on, and as whom. */
@Singleton
final class Admission {
    private final Addresses addresses;
    private final TrustedProxies proxies;
    private final Keys keys;
    private final RateLimits rates;
    private final Forwarder forwarder;
    private final FailureLog failures;
    private final Clock clock;
    private final int anonymousRate;

    Admission(
            Addresses addresses,
            TrustedProxies proxies,
            Keys keys,
            RateLimits rates,
            Forwarder forwarder,
            FailureLog failures,
            Clock clock,
            @ConfigProperty(name = "girolane.anonymous-rate-limit", defaultValue = "200") int anonymousRate) {
        this.addresses = addresses;
        this.proxies = proxies;
        this.keys = keys;
        this.rates = rates;
        this.forwarder = forwarder;
        this.failures = failures;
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
        // Every service's pages use it, so it must not go down with one of them.
        StaticFiles.serve(router, "/checkout/assets/checkout.css", "pages/checkout.css", "text/css");
        router.route().order(1_000).handler(http -> enter(http.request()));
    }

    private void enter(HttpServerRequest request) {
        request.pause();
        String path = requireNonNullElse(request.path(), "");
        Service service = Routes.ownerOf(path)
                .map(owner -> owner == Service.IDENTITY ? Approvals.ownerOf(request) : owner)
                .filter(owner -> addresses.of(owner).isPresent())
                .orElse(null);
        if (service == null) {
            Refusals.send(request, 404, "not_found", "There is no such route. They are listed at /docs.");
            return;
        }
        if (forwarder.shed(request, service)) {
            return;
        }
        String address = proxies.clientOf(
                request.remoteAddress().hostAddress(), request.headers().getAll(Headers.CLIENT_ADDRESS));
        ForwardedRequest forwarded = new ForwardedRequest(
                request, service, Limits.of(request.method().name(), path), address, null);
        String key = RequestCredential.inHeaders(request);
        if (key == null && RequestCredential.mayBeAParameter(request)) {
            Bodies.read(
                    forwarded,
                    body -> identify(forwarded, RequestCredential.asParameter(request, body), body),
                    () -> refuseSize(forwarded));
        } else {
            identify(forwarded, key, null);
        }
    }

    /** @param body if it has been read already */
    private void identify(ForwardedRequest forwarded, @Nullable String key, @Nullable Buffer body) {
        HttpServerRequest request = forwarded.request();
        String actingFor = request.getHeader(Headers.ACCOUNT);
        String mode = request.getHeader(Headers.MODE);
        if (key == null) {
            admit(forwarded, body);
        } else if (mode != null && !mode.strip().equalsIgnoreCase("sandbox")) {
            refuse(
                    forwarded,
                    400,
                    "invalid_mode",
                    "Girolane-Mode can only be sandbox. Leave it out to work in the credential's own mode.");
        } else {
            KeyExchange.Request question = new KeyExchange.Request(
                    key.strip(), actingFor == null ? null : new AccountId(actingFor.strip()), mode != null);
            Future.fromCompletionStage(keys.check(question, forwarded.address()), Vertx.currentContext())
                    .onSuccess(check -> judge(forwarded, check, body))
                    .onFailure(failure -> Refusals.unavailable(request));
        }
    }

    private void judge(ForwardedRequest forwarded, KeyCheck check, @Nullable Buffer body) {
        if (check instanceof KeyCheck.Granted granted) {
            admit(forwarded.as(granted.grant()), body);
        } else if (check == KeyCheck.Refused.NO_IDENTITY) {
            admit(forwarded, body);
        } else if (check == KeyCheck.Refused.CANNOT_ACT) {
            refuse(
                    forwarded,
                    403,
                    KeyExchange.CANNOT_ACT,
                    "Girolane-Account must be the id of one of your own merchants.");
        } else if (check == KeyCheck.Refused.TOO_MANY) {
            refuse(
                    forwarded,
                    429,
                    "rate_limited",
                    "Too many of your credentials were refused just now. Wait, then try again.");
        } else {
            Refusals.unavailable(forwarded.request());
        }
    }

    private void admit(ForwardedRequest forwarded, @Nullable Buffer body) {
        KeyExchange.Grant grant = forwarded.grant();
        int rate = grant == null ? anonymousRate : grant.rateLimit();
        if (!rates.admit(
                grant == null ? forwarded.address() : grant.rateAccount().value(), rate)) {
            refuse(
                    forwarded,
                    429,
                    "rate_limited",
                    "The limit is " + rate + " requests a second. Wait, then try again.");
        } else if (Bodies.declaredLength(forwarded.request())
                > forwarded.limits().bodyBytes()) {
            refuseSize(forwarded);
        } else if (body != null) {
            forwarder.forward(forwarded, Body.body(body));
        } else if (forwarded.limits().streamed()) {
            forwarder.forward(forwarded, Bodies.streamed(forwarded));
            if (!forwarded.mayUpload()) {
                Refusals.drain(forwarded.request());
            }
        } else {
            Bodies.read(forwarded, read -> forwarder.forward(forwarded, Body.body(read)), () -> refuseSize(forwarded));
        }
    }

    private void refuseSize(ForwardedRequest forwarded) {
        Refusals.tooLarge(forwarded.request(), forwarded.limits());
        failures.note(forwarded, 413, Refusals.TOO_LARGE);
    }

    private void refuse(ForwardedRequest forwarded, int status, String code, String detail) {
        Refusals.send(forwarded.request(), status, code, detail);
        failures.note(forwarded, status, code);
    }
}
