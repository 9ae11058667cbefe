package dev.girolane.identity.client;

import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.PortalClient;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

@ApplicationScoped
public class ClientRepository implements PanacheRepositoryBase<OAuthClient, String> {
    private static final Pattern ID = Pattern.compile("client_[0-9a-z]{31}");

    public Uni<Optional<ClientView>> inForce(String id) {
        return ID.matcher(id).matches() ? inForce("id", id) : Steps.just(Optional.empty());
    }

    public Uni<Optional<ClientView>> withSecret(String secret) {
        return inForce("secretHash", Digests.sha256(secret));
    }

    /** The user's clients that are in force, in whichever account. */
    public Uni<List<ClientView>> madeBy(String userId) {
        return list("makerUserId = ?1 and revokedAt is null order by id", userId)
                .map(clients -> clients.stream().map(OAuthClient::view).toList());
    }

    /** Counts an account's clients in force that another account made. */
    public Uni<Long> countMadeBy(AccountId maker, AccountId account) {
        return count("accountId = ?1 and makerAccountId = ?2 and revokedAt is null", account.value(), maker.value());
    }

    /** The ids of the clients in force that were made by a user of the account who has since been removed. */
    public Uni<List<String>> leftBehindIn(AccountId account) {
        return list(
                        "accountId = ?1 and makerAccountId = ?1 and makerUserId is not null and makerRole is null and revokedAt is null order by id",
                        account.value())
                .map(clients ->
                        clients.stream().map(client -> client.view().id()).toList());
    }

    /** A sandbox credential sees only sandbox clients. Nobody sees the portal's, which belongs to the settings. */
    Uni<OAuthClient> visibleTo(Caller caller, String id, LockModeType lock) {
        return findById(id, lock)
                .map(found -> Optional.ofNullable(found)
                        .filter(client -> !id.equals(PortalClient.ID)
                                && client.view().accountId().equals(caller.accountId())
                                && (caller.mode() == Mode.LIVE || client.view().mode() == Mode.SANDBOX))
                        .orElseThrow(() -> Problem.notFound("OAuth client")));
    }

    Uni<Page<OAuthClient>> page(Caller caller, Paging paging) {
        return find(
                        "accountId = ?1 and mode in (?2, ?3) and id < ?4 and id <> ?5 order by id desc",
                        caller.accountId().value(),
                        Mode.SANDBOX,
                        caller.mode(),
                        paging.upperBound(),
                        PortalClient.ID)
                .range(0, paging.size())
                .list()
                .map(paging::page);
    }

    private Uni<Optional<ClientView>> inForce(String field, String value) {
        return find(field + " = ?1 and revokedAt is null", value)
                .firstResult()
                .map(found -> Optional.ofNullable(found).map(OAuthClient::view));
    }
}
