package dev.girolane.gateway.proxy;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.gateway.key.KeyCheck;
import dev.girolane.gateway.key.Keys;
import dev.girolane.gateway.route.Addresses;
import dev.girolane.gateway.route.Approvals;
import dev.girolane.gateway.route.Limits;
import dev.girolane.gateway.route.Routes;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.service.Service;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.KeyExchange;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.httpproxy.Body;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Decides whether a request goes on, and as whom. */
@Singleton
final class Admission {
    private static final Set<HttpMethod> WRITES = Set.of(HttpMethod.POST, HttpMethod.PUT, HttpMethod.PATCH);

    private final Addresses addresses;
    private final TrustedProxies proxies;
    private final Keys keys;
    private final RateLimits rates;
    private final Forwarder forwarder;
    private final Connections connections;
    private final Bodies bodies;
    private final Capacity capacity;
    private final SandboxQuotas quotas;
    private final FailureLog failures;
    private final Clock clock;
    private final int anonymousRate;

    Admission(
            Addresses addresses,
            TrustedProxies proxies,
            Keys keys,
            RateLimits rates,
            Forwarder forwarder,
            Connections connections,
            Bodies bodies,
            Capacity capacity,
            SandboxQuotas quotas,
            FailureLog failures,
            Clock clock,
            @ConfigProperty(name = "girolane.anonymous-rate-limit", defaultValue = "200") int anonymousRate) {
        this.addresses = addresses;
        this.proxies = proxies;
        this.keys = keys;
        this.rates = rates;
        this.forwarder = forwarder;
        this.connections = connections;
        this.bodies = bodies;
        this.capacity = capacity;
        this.quotas = quotas;
        this.failures = failures;
        this.clock = clock;
        this.anonymousRate = anonymousRate;
    }

    void install(@Observes Router router) {
        router.route().order(-10).handler(http -> {
            if (!connections.admit(http.request())) {
                return;
            }
            http.response().putHeader(Headers.REQUEST_ID, Ids.next("req", clock.instant()));
            if (Routes.hasBrokenEscape(http.request().uri())) {
                Refusals.send(http.request(), 400, "invalid_url", "The URL has a % that two hex digits do not follow.");
            } else {
                http.next();
            }
        });
        // Every service's pages use it, so it must not go down with one of them.
        StaticFiles.serve(router, "/checkout/assets/checkout.css", "pages/checkout.css", "text/css");
        router.route().order(1_000).handler(http -> {
            Holdings holdings = new Holdings();
            http.addEndHandler(end -> holdings.callerDone());
            enter(http.request(), holdings);
        });
    }

    private void enter(HttpServerRequest request, Holdings holdings) {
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
                request, service, Limits.of(request.method().name(), path), address, holdings, null);
        String key = RequestCredential.inHeaders(request);
        if (key == null && RequestCredential.mayBeAParameter(request)) {
            bodies.read(forwarded, body -> identify(forwarded, RequestCredential.asParameter(request, body), body));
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
            bodies.refuseSize(forwarded);
        } else if (isWithinQuota(forwarded)) {
            pass(forwarded, body);
        }
    }

    /** Counts a write to the sandbox, and refuses one that is beyond the account's quota. */
    private boolean isWithinQuota(ForwardedRequest forwarded) {
        KeyExchange.Grant grant = forwarded.grant();
        HttpServerRequest request = forwarded.request();
        if (grant == null || grant.mode() != Mode.SANDBOX || !WRITES.contains(request.method())) {
            return true;
        }
        SandboxQuotas.Quota quota = quotas.of(grant.rateAccount(), grant.rateLimit());
        Duration wait = quota.admit();
        if (wait.isZero()) {
            forwarded.holdings().atEnd(() -> quota.charge(request.bytesRead()));
            return true;
        }
        request.response().putHeader("Retry-After", Long.toString(wait.toSeconds() + 1));
        refuse(
                forwarded,
                429,
                "sandbox_quota_exceeded",
                "This account has used up its sandbox quota. Wait, or ask the operator to raise its rate_limit.");
        return false;
    }

    private void pass(ForwardedRequest forwarded, @Nullable Buffer body) {
        if (body != null) {
            capacity.inTurn(forwarded, () -> forwarder.forward(forwarded, Body.body(body)));
        } else if (forwarded.limits().streamed()) {
            bodies.stream(forwarded, stream -> forwarder.forward(forwarded, stream));
        } else {
            bodies.read(forwarded, read -> pass(forwarded, read));
        }
    }

    private void refuse(ForwardedRequest forwarded, int status, String code, String detail) {
        Refusals.send(forwarded.request(), status, code, detail);
        failures.note(forwarded, status, code);
    }
}
