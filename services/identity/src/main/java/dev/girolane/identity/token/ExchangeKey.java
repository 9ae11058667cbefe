package dev.girolane.identity.token;

import dev.girolane.database.Steps;
import dev.girolane.events.account.AccountStatus;
import dev.girolane.events.account.AccountView;
import dev.girolane.events.id.AccountId;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.apikey.ApiKey;
import dev.girolane.identity.apikey.ApiKeyRepository;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds out whose a key is, and whether it may act for the merchant that it names. */
@Singleton
final class ExchangeKey {
    private final ApiKeyRepository keys;
    private final AccountRepository accounts;
    private final TokenSigner signer;

    private record Resolved(Caller caller, AccountView owner) {}

    ExchangeKey(ApiKeyRepository keys, AccountRepository accounts, TokenSigner signer) {
        this.keys = keys;
        this.accounts = accounts;
        this.signer = signer;
    }

    Uni<KeyExchange.Grant> exchange(KeyExchange.Request request) {
        return Panache.withSession(() -> resolve(request))
                .chain(resolved -> signer.forCaller(resolved.caller())
                        .map(issued -> new KeyExchange.Grant(
                                issued.token(),
                                issued.expiresAt(),
                                resolved.owner().id(),
                                resolved.owner().rateLimit())));
    }

    private Uni<Resolved> resolve(KeyExchange.Request request) {
        return keys.inForce(request.key())
                .map(found ->
                        found.orElseThrow(() -> new Problem(404, KeyExchange.UNKNOWN_KEY, "No such key is in force.")))
                .chain(key -> accounts.byId(key.accountId())
                        .map(owner -> owner.orElseThrow().view())
                        .chain(owner -> resolve(key, owner, request.actingFor())));
    }

    private Uni<Resolved> resolve(ApiKey key, AccountView owner, @Nullable AccountId actingFor) {
        if (actingFor == null || actingFor.equals(owner.id())) {
            return Steps.just(new Resolved(caller(key, owner, null), owner));
        }
        return accounts.byId(actingFor)
                .map(found -> found.filter(account ->
                                owner.status() == AccountStatus.ACTIVE && account.isVisibleTo(owner.id(), owner.type()))
                        .map(account -> new Resolved(
                                caller(key, account.view(), new Caller.Actor(owner.id(), owner.type())), owner))
                        .orElseThrow(() ->
                                Problem.forbidden(KeyExchange.CANNOT_ACT, "This key cannot act for that account.")));
    }

    private static Caller caller(ApiKey key, AccountView account, Caller.@Nullable Actor actor) {
        return new Caller(
                key.id().value(),
                key.mode(),
                Set.of(Caller.EVERY_SCOPE),
                account.id(),
                account.type(),
                account.number(),
                account.name(),
                account.status(),
                account.kybStatus(),
                account.resellerId(),
                actor);
    }
}
