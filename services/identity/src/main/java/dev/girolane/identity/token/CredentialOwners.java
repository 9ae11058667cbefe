package dev.girolane.identity.token;

import dev.girolane.database.Steps;
import dev.girolane.identity.apikey.ApiKeyRepository;
import dev.girolane.identity.client.ClientRepository;
import dev.girolane.identity.session.SignIn;
import dev.girolane.identity.session.SignIns;
import dev.girolane.identity.user.UserRepository;
import dev.girolane.runtime.ApiKeys;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** Looks a credential up, as things stand now: a token has only what its client and its user still have. */
@Singleton
final class CredentialOwners {
    private final ApiKeyRepository keys;
    private final AccessTokens tokens;
    private final ClientRepository clients;
    private final SignIns signIns;
    private final UserRepository users;
    private final Clock clock;

    CredentialOwners(
            ApiKeyRepository keys,
            AccessTokens tokens,
            ClientRepository clients,
            SignIns signIns,
            UserRepository users,
            Clock clock) {
        this.keys = keys;
        this.tokens = tokens;
        this.clients = clients;
        this.signIns = signIns;
        this.users = users;
        this.clock = clock;
    }

    Uni<CredentialOwner> of(String credential) {
        return ApiKeys.hasForm(credential)
                ? ofKey(credential)
                : tokens.read(credential).map(CredentialOwners::known).chain(this::ofToken);
    }

    private Uni<CredentialOwner> ofKey(String secret) {
        return Panache.withTransaction(() -> keys.use(secret, clock.instant()))
                .map(CredentialOwners::known)
                .map(key -> new CredentialOwner(
                        key.id().value(),
                        key.mode(),
                        key.scopes(),
                        key.accountId(),
                        key.accountId(),
                        null,
                        key.expiresAt(),
                        key.provenance()));
    }

    private Uni<CredentialOwner> ofToken(AccessTokens.Claims token) {
        String signInId = token.signInId();
        return Panache.withSession(() -> clients.inForce(token.clientId()))
                .map(CredentialOwners::known)
                .chain(client -> {
                    List<String> scopes =
                            token.scopes().stream().filter(client::allows).toList();
                    return signInId == null
                            ? Steps.just(new CredentialOwner(
                                    client.id(),
                                    client.mode(),
                                    scopes,
                                    client.accountId(),
                                    client.accountId(),
                                    null,
                                    token.expiresAt(),
                                    client.provenance()))
                            : signIns.inForce(signInId)
                                    .map(CredentialOwners::known)
                                    .chain(signIn -> personOf(signIn)
                                            .map(person -> new CredentialOwner(
                                                    client.id(),
                                                    client.mode(),
                                                    scopes,
                                                    signIn.accountId(),
                                                    client.accountId(),
                                                    person,
                                                    token.expiresAt(),
                                                    client.provenance())));
                });
    }

    private Uni<Caller.Person> personOf(SignIn signIn) {
        return users.read(signIn.userId())
                .map(CredentialOwners::known)
                .map(user -> new Caller.Person(
                        user.id(),
                        user.email(),
                        user.role(),
                        signIn.createdAt(),
                        user.view().unconfirmedUntil()));
    }

    private static <T> T known(Optional<T> found) {
        return found.orElseThrow(() -> new Problem(404, KeyExchange.UNKNOWN_KEY, "No such key or token is in force."));
    }
}
