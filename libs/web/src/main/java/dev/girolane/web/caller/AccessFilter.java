package dev.girolane.web.caller;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.web.problem.Problem;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jspecify.annotations.Nullable;

/** Enforces each route's {@link RequiresScope}, {@link Internal} or {@link Open} before its body is read. A route with none is closed. */
public final class AccessFilter {

    /** The scopes that decide who can reach an account or its money. */
    private static final Set<Scope> GIVE_ACCESS = Set.of(
            Scope.USERS_WRITE,
            Scope.API_KEYS_WRITE,
            Scope.OAUTH_CLIENTS_WRITE,
            Scope.PAYOUT_ACCOUNTS_WRITE,
            Scope.PROFILE_WRITE);

    private final IdentityProviderManager identities;
    private final Map<Method, Annotation> rules = new ConcurrentHashMap<>();

    AccessFilter(IdentityProviderManager identities) {
        this.identities = identities;
    }

    @ServerRequestFilter
    void check(ResourceInfo route, RoutingContext http, ResteasyReactiveContainerRequestContext request) {
        Annotation rule = rules.computeIfAbsent(route.getResourceMethod(), AccessFilter::ruleOf);
        if (rule instanceof Open) {
            return;
        }
        Uni<?> admitted = verified(http).invoke(token -> admit(token, rule, http));
        ResteasyReactiveRequestContext context = (ResteasyReactiveRequestContext) request.getServerRequestContext();
        request.suspend();
        // A filter that returns a Uni is resumed without its route, so the route's own exception mapper would not word
        // the refusal.
        admitted.subscribe().with(token -> request.resume(), refusal -> context.resume(refusal, true));
    }

    /** For an {@link Open} route whose scope depends on what it is asked. Afterwards the call has its caller. */
    public Uni<Void> require(RoutingContext http, Scope scope) {
        return verified(http)
                .invoke(token -> admit(token.<Caller>getAttribute(TokenVerifier.CALLER), scope, http))
                .replaceWithVoid();
    }

    private Uni<SecurityIdentity> verified(RoutingContext http) {
        return QuarkusHttpUser.getSecurityIdentity(http, identities)
                .chain(identity -> identity.isAnonymous()
                        ? Uni.createFrom()
                                .failure(requireNonNullElse(
                                        identity.<Throwable>getAttribute(TokenVerifier.FAILURE), unauthenticated()))
                        : Steps.just(identity));
    }

    private static void admit(SecurityIdentity token, Annotation rule, RoutingContext http) {
        if (rule instanceof RequiresScope scope) {
            admit(token.<Caller>getAttribute(TokenVerifier.CALLER), scope.value(), http);
        } else if (rule instanceof Internal internal
                && !token.hasRole(internal.value().wireName())) {
            throw lacks(internal.value().wireName());
        }
    }

    private static void admit(@Nullable Caller caller, Scope scope, RoutingContext http) {
        if (caller == null) {
            throw unauthenticated();
        }
        caller.requireScope(scope);
        if (GIVE_ACCESS.contains(scope)) {
            caller.requireUnrestricted();
        }
        if (!caller.operatorActs()
                || Suspension.bars(scope, http.request().method().name(), http.normalizedPath())) {
            caller.requireActive();
        }
        http.put(HttpCall.CALLER, caller);
    }

    private static Annotation ruleOf(Method method) {
        return Stream.of(method.getAnnotations(), method.getDeclaringClass().getAnnotations())
                .flatMap(Arrays::stream)
                .filter(annotation -> annotation instanceof RequiresScope
                        || annotation instanceof Internal
                        || annotation instanceof Open)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(method + " says nothing of who may call it"));
    }

    private static Problem unauthenticated() {
        return new Problem(
                401,
                "unauthenticated",
                "Send a valid API key (gl_test_… or gl_live_…) or OAuth token as Authorization: Bearer.");
    }

    private static Problem lacks(String scope) {
        return Problem.forbidden("insufficient_scope", "This needs the scope " + scope + ".");
    }
}
