package dev.girolane.sandboxbank.account;

import dev.girolane.database.Database;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.money.Iban;
import dev.girolane.web.caller.Internal;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Currency;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Lets {@code collections} refuse a sandbox collection account whose IBAN someone else opened here. */
@Path("/internal/bank-accounts/{iban}/owner-check")
@Internal(InternalScope.PAYER)
public class AccountOwnerResource {
    private final Database database;
    private final Accounts accounts;

    AccountOwnerResource(Database database, Accounts accounts) {
        this.database = database;
        this.accounts = accounts;
    }

    /**
     * Answers 204, or 422 with the same words whoever else has the account.
     *
     * @param owner the merchant that adds it; none for the operator
     * @param mustExist whether it is to be read from this bank. One that is fed by files may be at any other.
     */
    @GET
    public Uni<Void> checkOwner(
            @RestPath String iban,
            @RestQuery @Nullable String owner,
            @RestQuery String currency,
            @RestQuery boolean mustExist) {
        AccountId adding = owner == null ? null : new AccountId(owner);
        return accounts.find(database, new Iban(iban))
                .map(found -> found.map(account ->
                                account.mayCollectFor(adding) && account.holds(Currency.getInstance(currency)))
                        .orElse(!mustExist))
                .invoke(allowed -> {
                    if (!allowed) {
                        throw Problem.invalid(
                                "iban",
                                "must be an account in " + currency
                                        + " that you opened with POST /v1/sandbox/bank-accounts");
                    }
                })
                .replaceWithVoid();
    }
}
