package dev.girolane.identity.account;

import dev.girolane.database.Steps;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.Optional;

@ApplicationScoped
public class AccountRepository implements PanacheRepositoryBase<Account, String> {
    public Uni<Optional<Account>> byId(AccountId id) {
        return findById(id.value()).map(Optional::ofNullable);
    }

    public Uni<Optional<Account>> operator() {
        return find("type", AccountType.OPERATOR).firstResult().map(Optional::ofNullable);
    }

    public Uni<Optional<Account>> lockCompany() {
        return find("company", true)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .firstResult()
                .map(Optional::ofNullable);
    }

    public Uni<Optional<Account>> lockOperator() {
        return find("type", AccountType.OPERATOR)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .firstResult()
                .map(Optional::ofNullable);
    }

    public Uni<Account> visibleTo(Caller caller, AccountId id, LockModeType lock) {
        return findById(id.value(), lock)
                .map(found -> Optional.ofNullable(found)
                        .filter(account -> account.isVisibleTo(caller.accountId(), caller.accountType()))
                        .orElseThrow(() -> Problem.notFound("account")));
    }

    Uni<Page<Account>> page(Caller caller, Paging paging, AccountFilter filter) {
        return find(
                        "id < ?1 and (?2 = true or id = ?3 or resellerId = ?3) and type in ?4 and status in ?5 and kybStatus in ?6 and locate(lower(?7), lower(name)) > 0 order by id desc",
                        paging.upperBound(),
                        caller.accountType() == AccountType.OPERATOR,
                        caller.accountId().value(),
                        filter.types(),
                        filter.statuses(),
                        filter.kybStatuses(),
                        filter.namePart())
                .range(0, paging.size())
                .list()
                .map(paging::page);
    }

    Uni<Long> nextNumber(AccountType type) {
        return switch (type) {
            case OPERATOR -> Steps.just(1L);
            case RESELLER -> next("SELECT nextval('reseller_number')");
            case MERCHANT -> next("SELECT nextval('merchant_number')");
        };
    }

    private Uni<Long> next(String sql) {
        return getSession()
                .chain(session -> session.createNativeQuery(sql, Long.class).getSingleResult());
    }
}
