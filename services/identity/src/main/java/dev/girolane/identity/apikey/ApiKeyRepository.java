package dev.girolane.identity.apikey;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.runtime.Digests;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;

@ApplicationScoped
public class ApiKeyRepository implements PanacheRepositoryBase<ApiKey, String> {
    public Uni<Optional<ApiKey>> inForce(String secret) {
        return find("secretHash = ?1 and revokedAt is null", Digests.sha256(secret))
                .firstResult()
                .map(Optional::ofNullable);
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
