package dev.girolane.orders.compat.partner;

import static java.util.Objects.requireNonNull;

import dev.girolane.events.account.AccountTerms;
import dev.girolane.events.account.AccountType;
import dev.girolane.orders.peer.IdentityClient;
import dev.girolane.web.caller.AccessFilter;
import dev.girolane.web.caller.Call;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Admits a reseller that has partner checkout switched on and any of its scopes, before the body is read. */
public final class Gate {
    static final String PREVIEW = "partner.checkout.preview";
    static final String WRITE = "partner.checkout.write";
    static final String CANCEL = "partner.checkout.cancel";
    private static final String TERMS = "girolane.reseller-terms";

    private final AccessFilter access;
    private final IdentityClient identity;

    Gate(AccessFilter access, @RestClient IdentityClient identity) {
        this.access = access;
        this.identity = identity;
    }

    static List<String> ownersOf(Call call) {
        return requireNonNull(call.http().<AccountTerms>get(TERMS)).owners();
    }

    static void requireAny(Call call, String... scopes) {
        if (Stream.of(scopes).noneMatch(call.caller()::hasScope)) {
            throw Problem.forbidden("insufficient_scope", "This needs the scope " + String.join(" or ", scopes) + ".");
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
                .onFailure(Gate::lacksScope)
                .recoverWithUni(() -> access.require(http, CANCEL))
                .onFailure(Gate::lacksScope)
                .recoverWithUni(() -> access.require(http, PREVIEW))
                .chain(() -> identity.terms(new Call(http).caller().accountId().value()))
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
