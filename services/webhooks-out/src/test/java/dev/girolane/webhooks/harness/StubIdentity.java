package dev.girolane.webhooks.harness;

import dev.girolane.database.Steps;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.peer.IdentityClient;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Gives every account one owner, whose address is made from its id. */
@io.quarkus.test.Mock
@ApplicationScoped
@RestClient
public class StubIdentity implements IdentityClient {
    @Override
    public Uni<AccountTerms> terms(AccountId id) {
        return Steps.just(new AccountTerms(
                ServiceTest.account(id, AccountType.MERCHANT, null),
                FeePlan.FREE,
                AccountTerms.PayoutSchedule.MANUAL,
                List.of(),
                List.of(),
                AccountTerms.FundsDestination.PLATFORM,
                List.of(id + "@shop.example")));
    }
}
