package dev.girolane.orders.compat.partner;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountType;
import dev.girolane.web.caller.AccessFilter;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.HttpCall;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.peer.IdentityClient;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Admits a reseller that has partner checkout switched on and any of its scopes, before the body is read. */
public final class PartnerAccessFilter {
    static final Scope PREVIEW = Scope.PARTNER_CHECKOUT_PREVIEW;
    static final Scope WRITE = Scope.PARTNER_CHECKOUT_WRITE;
    static final Scope CANCEL = Scope.PARTNER_CHECKOUT_CANCEL;
    private static final String TERMS = "girolane.reseller-terms";

    private final AccessFilter access;
    private final IdentityClient identity;

    PartnerAccessFilter(AccessFilter access, @RestClient IdentityClient identity) {
        this.access = access;
        this.identity = identity;
    }

    static List<String> ownersOf(HttpCall call) {
        return requireNonNull(call.http().<AccountTerms>get(TERMS)).owners();
    }

    static void requireAny(Call call, Scope... scopes) {
        if (Stream.of(scopes).noneMatch(call.caller()::hasScope)) {
            throw Problem.forbidden(
                    "insufficient_scope",
                    "This needs the scope "
                            + Stream.of(scopes).map(Scope::wireName).collect(Collectors.joining(" or ")) + ".");
        }
    }

    /** Answers the refusal, or null to let the request through. */
    @ResellersOnly
    @ServerRequestFilter
    Uni<Response> guard(RoutingContext http) {
        return Uni.createFrom()
                .deferred(() -> admit(http))
                .onItemOrFailure()
                .transform((admitted, refusal) ->
                        refusal == null ? null : Refusals.of(Problems.of(refusal, http), "header"));
    }

    private Uni<Void> admit(RoutingContext http) {
        return access.require(http, WRITE)
                .onFailure(PartnerAccessFilter::lacksScope)
                .recoverWithUni(() -> access.require(http, CANCEL))
                .onFailure(PartnerAccessFilter::lacksScope)
                .recoverWithUni(() -> access.require(http, PREVIEW))
                .chain(() -> identity.terms(Call.of(http).caller().accountId()))
                .invoke(terms -> {
                    if (terms.account().type() != AccountType.RESELLER
                            || !terms.account().partnerCheckout()) {
                        throw Problem.forbidden(
                                "partner_checkout_off",
                                "This is for resellers for whom the operator has switched partner checkout on.");
                    }
                    http.put(TERMS, terms);
                })
                .replaceWithVoid();
    }

    private static boolean lacksScope(Throwable failure) {
        return failure instanceof Problem problem && problem.code().equals("insufficient_scope");
    }
}
