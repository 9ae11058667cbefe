package dev.girolane.identity.client;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.events.Mode;
import dev.girolane.identity.access.AccessChanges;
import dev.girolane.identity.access.HandingOn;
import dev.girolane.identity.access.Maker;
import dev.girolane.identity.access.Scopes;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.account.AccountRules;
import dev.girolane.identity.audit.Act;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.Deed;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Registers, changes and revokes clients. */
@Singleton
final class ManageClients {
    private final ClientRepository clients;
    private final AccountRepository accounts;
    private final AuditLog audit;
    private final AccessChanges access;
    private final Platform platform;
    private final Clock clock;

    ManageClients(
            ClientRepository clients,
            AccountRepository accounts,
            AuditLog audit,
            AccessChanges access,
            Platform platform,
            Clock clock) {
        this.clients = clients;
        this.accounts = accounts;
        this.audit = audit;
        this.access = access;
        this.platform = platform;
        this.clock = clock;
    }

    Uni<ClientView> register(Act act, NewClient request) {
        Caller caller = act.caller();
        HandingOn.checkLasts(caller, null, "a client");
        Mode mode = requireNonNullElse(request.mode(), caller.mode());
        OAuthClient client = new OAuthClient(
                caller.accountId(), mode, request.name(), Scopes.handedOn(caller, request.scopes()), clock.instant());
        client.change(null, null, RedirectUris.checked(request.redirectUris(), platform.allowHttp()));
        client.madeBy(Maker.of(caller));
        String secret = request.type() == ClientView.Type.PUBLIC ? null : client.renewSecret();
        return checkAllowed(caller, mode)
                .call(() -> clients.persist(client))
                .call(() -> record(act, "oauth_client.created", null, client.view()))
                .replaceWith(client.view(secret));
    }

    Uni<ClientView> change(Act act, String id, ClientChange change) {
        List<String> scopes = change.scopes() == null ? null : Scopes.handedOn(act.caller(), change.scopes());
        List<String> uris = RedirectUris.checked(change.redirectUris(), platform.allowHttp());
        return lockToUse(act, id)
                .call(client -> update(act, "oauth_client.updated", client, () -> {
                    // A public client has no secret, so it is in the hands of whoever says where its codes go.
                    if (uris != null && client.view().type() == ClientView.Type.PUBLIC) {
                        client.madeBy(Maker.of(act.caller()));
                    }
                    client.change(change.name(), scopes, uris);
                }))
                .map(OAuthClient::view);
    }

    Uni<ClientView> rotateSecret(Act act, String id) {
        return lockToUse(act, id).chain(client -> {
            ClientView view = client.view();
            if (view.type() == ClientView.Type.PUBLIC) {
                throw Problem.conflict("public_client", "A public client has no secret.");
            }
            client.madeBy(Maker.of(act.caller()));
            return record(act, "oauth_client.secret_rotated", view, client.view())
                    .call(() -> access.announce(act.transaction(), view.accountId()))
                    .replaceWith(client.view(client.renewSecret()));
        });
    }

    Uni<ClientView> revoke(Act act, String id) {
        return lock(act, id)
                .call(client -> update(act, "oauth_client.revoked", client, () -> client.revoke(clock.instant())))
                .map(OAuthClient::view);
    }

    Uni<ClientView> checkRepeat(Caller caller, String id) {
        return clients.visibleTo(caller, id, LockModeType.NONE)
                .map(OAuthClient::view)
                .call(client -> checkAllowed(caller, client.mode()))
                .invoke(client -> HandingOn.checkRepeat(caller, client.createdBy(), client.scopes(), null));
    }

    /** Whoever has a client's secret or redirect has its scopes, so they must have them already. */
    private Uni<OAuthClient> lockToUse(Act act, String id) {
        return lock(act, id).invoke(client -> {
            if (client.view().revokedAt() != null) {
                throw Problem.conflict("client_revoked", "This client is revoked. Register a new one.");
            }
            Scopes.checkHeld(act.caller(), client.view().scopes());
            HandingOn.checkLasts(act.caller(), null, "a client");
        });
    }

    private Uni<OAuthClient> lock(Act act, String id) {
        return clients.visibleTo(act.caller(), id, LockModeType.PESSIMISTIC_WRITE)
                .call(client -> checkAllowed(act.caller(), client.view().mode()));
    }

    private Uni<Account> checkAllowed(Caller caller, Mode mode) {
        return accounts.visibleTo(caller, caller.accountId(), LockModeType.NONE)
                .invoke(account -> AccountRules.checkCredentialChange(caller, account, mode));
    }

    private Uni<Void> update(Act act, String action, OAuthClient client, Runnable change) {
        ClientView before = client.view();
        change.run();
        return client.view().equals(before)
                ? Steps.done()
                : record(act, action, before, client.view())
                        .call(() -> access.announce(act.transaction(), before.accountId()));
    }

    private Uni<Void> record(Act act, String action, @Nullable ClientView before, ClientView after) {
        return audit.append(
                act,
                Deed.of(after.accountId(), action, after.id()).in(after.mode()).changing(before, after));
    }
}
