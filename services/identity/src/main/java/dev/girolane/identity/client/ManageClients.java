package dev.girolane.identity.client;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.identity.access.AccessChanges;
import dev.girolane.identity.access.Delegation;
import dev.girolane.identity.access.Maker;
import dev.girolane.identity.access.Scopes;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.account.AccountRules;
import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.model.Mode;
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

    Uni<ClientView> register(AuditedTransaction audited, NewClient request) {
        Caller caller = audited.caller();
        Delegation.checkLasts(caller, null, "a client");
        Mode mode = requireNonNullElse(request.mode(), caller.mode());
        OAuthClient client = new OAuthClient(
                caller.accountId(), mode, request.name(), Scopes.handedOn(caller, request.scopes()), clock.instant());
        client.change(null, null, RedirectUris.checked(request.redirectUris(), platform.allowHttp()));
        client.madeBy(Maker.of(caller));
        String secret = request.type() == ClientView.Type.PUBLIC ? null : client.renewSecret();
        return lockAccount(caller)
                .invoke(account -> AccountRules.checkCredentialChange(caller, account, mode))
                .call(() -> clients.persist(client))
                .call(() -> record(audited, "oauth_client.created", null, client.view()))
                .replaceWith(client.view(secret));
    }

    Uni<ClientView> change(AuditedTransaction audited, String id, ClientChange change) {
        List<String> scopes = change.scopes() == null ? null : Scopes.handedOn(audited.caller(), change.scopes());
        List<String> uris = RedirectUris.checked(change.redirectUris(), platform.allowHttp());
        return lockToUse(audited, id)
                .call(client -> update(audited, "oauth_client.updated", client, () -> {
                    // A public client has no secret, so it is in the hands of whoever says where its codes go.
                    if (uris != null && client.view().type() == ClientView.Type.PUBLIC) {
                        client.madeBy(Maker.of(audited.caller()));
                    }
                    client.change(change.name(), scopes, uris);
                }))
                .map(OAuthClient::view);
    }

    Uni<ClientView> rotateSecret(AuditedTransaction audited, String id) {
        return lockToUse(audited, id).chain(client -> {
            ClientView view = client.view();
            if (view.type() == ClientView.Type.PUBLIC) {
                throw Problem.conflict("public_client", "A public client has no secret.");
            }
            client.madeBy(Maker.of(audited.caller()));
            return record(audited, "oauth_client.secret_rotated", view, client.view())
                    .call(() -> access.announce(audited.transaction(), view.accountId()))
                    .replaceWith(client.view(client.renewSecret()));
        });
    }

    Uni<ClientView> revoke(AuditedTransaction audited, String id) {
        return lock(audited, id)
                .call(client -> update(audited, "oauth_client.revoked", client, () -> client.revoke(clock.instant())))
                .map(OAuthClient::view);
    }

    Uni<ClientView> checkRepeat(Caller caller, String id) {
        return clients.visibleTo(caller, id, LockModeType.NONE)
                .map(OAuthClient::view)
                .call(client -> checkAllowed(caller, client.mode()))
                .invoke(client -> Delegation.checkRepeat(caller, client.createdBy(), client.scopes(), null));
    }

    /** Whoever has a client's secret or redirect has its scopes, so they must have them already. */
    private Uni<OAuthClient> lockToUse(AuditedTransaction audited, String id) {
        return lock(audited, id).invoke(client -> {
            if (client.view().revokedAt() != null) {
                throw Problem.conflict("client_revoked", "This client is revoked. Register a new one.");
            }
            Scopes.checkHeld(audited.caller(), client.view().scopes());
            Delegation.checkLasts(audited.caller(), null, "a client");
        });
    }

    private Uni<OAuthClient> lock(AuditedTransaction audited, String id) {
        Caller caller = audited.caller();
        return lockAccount(caller)
                .chain(account -> clients.visibleTo(caller, id, LockModeType.PESSIMISTIC_WRITE)
                        .invoke(client -> AccountRules.checkCredentialChange(
                                caller, account, client.view().mode())));
    }

    /** With this lock, a move or an approval comes wholly before a change or wholly after it. */
    private Uni<Account> lockAccount(Caller caller) {
        return accounts.visibleTo(caller, caller.accountId(), LockModeType.PESSIMISTIC_WRITE);
    }

    private Uni<Account> checkAllowed(Caller caller, Mode mode) {
        return accounts.visibleTo(caller, caller.accountId(), LockModeType.NONE)
                .invoke(account -> AccountRules.checkCredentialChange(caller, account, mode));
    }

    private Uni<Void> update(AuditedTransaction audited, String action, OAuthClient client, Runnable change) {
        ClientView before = client.view();
        change.run();
        return client.view().equals(before)
                ? Steps.done()
                : record(audited, action, before, client.view())
                        .call(() -> access.announce(audited.transaction(), before.accountId()));
    }

    private Uni<Void> record(AuditedTransaction audited, String action, @Nullable ClientView before, ClientView after) {
        return audit.append(
                audited,
                AuditAction.of(after.accountId(), action, after.id())
                        .in(after.mode())
                        .changing(before, after));
    }
}
