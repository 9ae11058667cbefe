package dev.girolane.identity.terms;

import dev.girolane.database.Steps;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.fee.FeePlanRepository;
import dev.girolane.identity.fee.StoredFeePlan;
import dev.girolane.identity.user.UserRepository;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.account.FeePlanId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Internal;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.common.WithTransaction;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/accounts/{id}/terms")
@Internal(InternalScope.TERMS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class TermsResource {
    private final AccountRepository accounts;
    private final FeePlanRepository plans;
    private final PayoutAccountRepository payoutAccounts;
    private final UserRepository users;

    TermsResource(
            AccountRepository accounts,
            FeePlanRepository plans,
            PayoutAccountRepository payoutAccounts,
            UserRepository users) {
        this.accounts = accounts;
        this.plans = plans;
        this.payoutAccounts = payoutAccounts;
        this.users = users;
    }

    /** Every change locks the account, so under this lock all the parts are of one version. */
    @GET
    @Operation(hidden = true)
    @WithTransaction
    public Uni<AccountTerms> getTerms(@RestPath String id) {
        return accounts.findById(id, LockModeType.PESSIMISTIC_READ)
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("account"))
                .map(Account::view)
                .chain(account -> feesOf(account).chain(fees -> termsOf(account, fees)));
    }

    private Uni<FeePlan> feesOf(AccountView account) {
        FeePlanId plan = account.feePlanId();
        return plan == null
                ? Steps.just(FeePlan.FREE)
                : plans.findById(plan.value()).map(StoredFeePlan::fees);
    }

    private Uni<AccountTerms> termsOf(AccountView account, FeePlan fees) {
        List<Money> reserves = account.reserves().stream()
                .map(reserve -> new Money(reserve.amount(), reserve.currency()))
                .toList();
        return payoutAccounts
                .of(account.id())
                .map(all -> all.stream().map(PayoutAccount::asTerm).toList())
                .chain(paidTo -> users.owners(account.id())
                        .map(owners -> new AccountTerms(
                                account,
                                fees,
                                account.payoutSchedule(),
                                reserves,
                                paidTo,
                                account.fundsDestination(),
                                owners)));
    }
}
