package dev.girolane.testkit;

import static io.restassured.RestAssured.given;

import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Tokens;
import io.restassured.http.ContentType;
import io.restassured.specification.RequestSpecification;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An account that a test calls as. Each new one is apart from all others, so tests need no cleaning up. */
public record Tenant(
        AccountId id,
        AccountType type,
        Mode mode,
        Set<String> scopes,
        KybStatus kyb,
        @Nullable AccountId reseller) {
    public static Tenant merchant() {
        return of(AccountType.MERCHANT);
    }

    public static Tenant operator() {
        return of(AccountType.OPERATOR);
    }

    public static Tenant of(AccountType type) {
        return new Tenant(
                AccountId.next(Instant.now()),
                type,
                Mode.SANDBOX,
                Set.of(Caller.EVERY_SCOPE),
                KybStatus.APPROVED,
                null);
    }

    /** A request from another service. */
    public static RequestSpecification service(String scopes) {
        return bearing(TestKeys.sign(Tokens.INTERNAL_AUDIENCE, Tokens.SCOPE_CLAIM, scopes));
    }

    public Tenant live() {
        return new Tenant(id, type, Mode.LIVE, scopes, kyb, reseller);
    }

    public Tenant with(KybStatus other) {
        return new Tenant(id, type, mode, scopes, other, reseller);
    }

    public Tenant withScopes(String... only) {
        return new Tenant(id, type, mode, Set.of(only), kyb, reseller);
    }

    public Tenant under(Tenant owner) {
        return new Tenant(id, type, mode, scopes, kyb, owner.id());
    }

    public RequestSpecification request() {
        return request(AccountStatus.ACTIVE, null);
    }

    /** @param actor the operator or the reseller that acts for this account, if one does */
    public RequestSpecification request(AccountStatus status, @Nullable Tenant actor) {
        Caller caller = new Caller(
                "key_test",
                mode,
                scopes,
                id,
                type,
                1,
                "Test Shop",
                status,
                kyb,
                reseller,
                actor == null ? null : new Caller.Actor(actor.id(), actor.type()));
        return as(caller);
    }

    /** Starts a request as any caller, for those that the other methods cannot describe. */
    public static RequestSpecification as(Caller caller) {
        return bearing(TestKeys.sign(Tokens.API_AUDIENCE, Tokens.CALLER_CLAIM, caller));
    }

    private static RequestSpecification bearing(String token) {
        return given().header("Authorization", "Bearer " + token).contentType(ContentType.JSON);
    }
}
