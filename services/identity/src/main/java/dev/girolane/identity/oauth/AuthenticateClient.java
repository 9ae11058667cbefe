package dev.girolane.identity.oauth;

import com.nimbusds.oauth2.sdk.AbstractOptionallyIdentifiedRequest;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.auth.PlainClientSecret;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.client.ClientRepository;
import dev.girolane.identity.client.ClientView;
import dev.girolane.model.account.AccountStatus;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds out which client is calling. */
@Singleton
public final class AuthenticateClient {
    private final ClientRepository clients;
    private final AccountRepository accounts;

    AuthenticateClient(ClientRepository clients, AccountRepository accounts) {
        this.clients = clients;
        this.accounts = accounts;
    }

    Uni<ClientView> of(AbstractOptionallyIdentifiedRequest request) {
        if (request.getClientAuthentication() instanceof PlainClientSecret given) {
            return bySecret(
                    given.getClientID().getValue(), given.getClientSecret().getValue());
        }
        if (request.getClientID() == null) {
            throw unknown();
        }
        return Panache.withSession(() -> clients.inForce(request.getClientID().getValue())
                .chain(found -> checked(found.filter(client -> client.type() == ClientView.Type.PUBLIC))));
    }

    /** A secret alone names its client; an id, if one is given, must be that client's. */
    public Uni<ClientView> bySecret(@Nullable String id, String secret) {
        return Panache.withSession(() -> clients.withSecret(secret)
                .chain(found -> checked(found.filter(client -> id == null || id.equals(client.id())))));
    }

    private Uni<ClientView> checked(Optional<ClientView> found) {
        ClientView client = found.orElseThrow(AuthenticateClient::unknown);
        return accounts.byId(client.accountId())
                .invoke(account -> {
                    if (account.orElseThrow().view().status() == AccountStatus.SUSPENDED) {
                        throw new OAuthError(OAuth2Error.UNAUTHORIZED_CLIENT, "This client's account is suspended.");
                    }
                })
                .replaceWith(client);
    }

    private static OAuthError unknown() {
        return new OAuthError(
                OAuth2Error.INVALID_CLIENT, "The client's id or secret is wrong or missing, or it has been revoked.");
    }
}
