package dev.girolane.identity.terms;

import dev.girolane.model.id.AccountId;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Currency;
import java.util.List;
import java.util.Optional;

@ApplicationScoped
public class PayoutAccountRepository implements PanacheRepositoryBase<PayoutAccount, String> {
    Uni<List<PayoutAccount>> of(AccountId account) {
        return list("accountId = ?1 order by id desc", account.value());
    }

    Uni<PayoutAccount> of(AccountId account, String id) {
        return find("accountId = ?1 and id = ?2", account.value(), id)
                .firstResult()
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("payout account"));
    }

    Uni<Optional<PayoutAccount>> in(AccountId account, Currency currency) {
        return find("accountId = ?1 and currency = ?2", account.value(), currency.getCurrencyCode())
                .firstResult()
                .map(Optional::ofNullable);
    }
}
