package dev.girolane.identity.fee;

import dev.girolane.model.account.AccountType;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
public class FeePlanRepository implements PanacheRepositoryBase<StoredFeePlan, String> {
    /** The operator sees every plan; others see their own and their merchants'. */
    private static final String VISIBLE =
            "from StoredFeePlan p where (?1 = true or p.id in (select a.feePlanId from Account a where a.id = ?2 or a.resellerId = ?2))";

    Uni<StoredFeePlan> visibleTo(Caller caller, String id) {
        return find(
                        VISIBLE + " and p.id = ?3",
                        caller.accountType() == AccountType.OPERATOR,
                        caller.accountId().value(),
                        id)
                .firstResult()
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("fee plan"));
    }

    Uni<Page<StoredFeePlan>> page(Caller caller, Paging paging) {
        return find(
                        VISIBLE + " and p.id < ?3 order by p.id desc",
                        caller.accountType() == AccountType.OPERATOR,
                        caller.accountId().value(),
                        paging.upperBound())
                .range(0, paging.size())
                .list()
                .map(paging::page);
    }
}
