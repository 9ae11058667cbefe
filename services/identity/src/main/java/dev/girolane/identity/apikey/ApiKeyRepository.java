package dev.girolane.identity.apikey;

import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Digests;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

@ApplicationScoped
public class ApiKeyRepository implements PanacheRepositoryBase<ApiKey, String> {
    /** Finds a key that is in force, and notes its use. */
    public Uni<Optional<ApiKeyView>> use(String secret, Instant now) {
        return find("secretHash", Digests.sha256(secret))
                .firstResult()
                .map(found -> Optional.ofNullable(found)
                        .filter(key -> key.isInForce(now))
                        .map(ApiKey::view))
                // Not through the entity, which would write every column and so undo a revocation made meanwhile.
                .call(found -> found.map(key -> update(
                                "lastUsedAt = ?1 where id = ?2", now, key.id().value()))
                        .orElseGet(() -> Steps.just(0)));
    }

    /** The user's keys that are in force, in whichever account. */
    public Uni<List<ApiKeyView>> madeBy(String userId, Instant now) {
        return list(
                        "makerUserId = ?1 and revokedAt is null and (expiresAt is null or expiresAt > ?2) order by id",
                        userId,
                        now)
                .map(keys -> keys.stream().map(ApiKey::view).toList());
    }

    /** Counts an account's keys in force that another account made. */
    public Uni<Long> countMadeBy(AccountId maker, AccountId account, Instant now) {
        return count(
                "accountId = ?1 and makerAccountId = ?2 and revokedAt is null and (expiresAt is null or expiresAt > ?3)",
                account.value(),
                maker.value(),
                now);
    }

    /** The ids of the keys in force that were made by a user of the account who has since been removed. */
    public Uni<List<String>> leftBehindIn(AccountId account, Instant now) {
        return list(
                        "accountId = ?1 and makerAccountId = ?1 and makerUserId is not null and makerRole is null and revokedAt is null and (expiresAt is null or expiresAt > ?2) order by id",
                        account.value(),
                        now)
                .map(keys -> keys.stream().map(key -> key.view().id().value()).toList());
    }

    /** Leaves the key itself unread, so that it can be read under its lock afterwards. */
    Uni<Optional<String>> accountOf(ApiKeyId id) {
        return getSession()
                .chain(session -> session.createNativeQuery(
                                "SELECT account_id FROM api_key WHERE id = ?1", String.class)
                        .setParameter(1, id.value())
                        .getSingleResultOrNull())
                .map(Optional::ofNullable);
    }

    Uni<String> checkSecret() {
        return getSession()
                .chain(session -> session.createNativeQuery("SELECT secret FROM key_check", String.class)
                        .getSingleResult());
    }

    /** A sandbox credential sees only sandbox keys. */
    Uni<Page<ApiKey>> page(AccountId account, Mode viewer, Paging paging) {
        return find(
                        "accountId = ?1 and mode in (?2, ?3) and id < ?4 order by id desc",
                        account.value(),
                        Mode.SANDBOX,
                        viewer,
                        paging.upperBound())
                .range(0, paging.size())
                .list()
                .map(paging::page);
    }
}
