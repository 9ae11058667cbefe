package dev.girolane.identity.kyb;

import dev.girolane.model.id.AccountId;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
public class KybRepository implements PanacheRepositoryBase<KybSubmission, String> {
    /** An empty one, not yet stored, if the account has none. */
    Uni<KybSubmission> of(AccountId account) {
        return findById(account.value()).replaceIfNullWith(() -> new KybSubmission(account));
    }
}
