package dev.girolane.orders;

import dev.girolane.database.Steps;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.AccountViewBuilder;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.peer.IdentityClient;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Knows every account as a reseller with partner checkout and one owner. */
@io.quarkus.test.Mock
@ApplicationScoped
@RestClient
public class StubIdentity implements IdentityClient {
    @Override
    public Uni<AccountTerms> terms(AccountId id) {
        AccountView account = AccountViewBuilder.accountView()
                .id(id)
                .number(1)
                .version(1)
                .type(AccountType.RESELLER)
                .name("Ledger Partners")
                .status(AccountStatus.ACTIVE)
                .kybStatus(KybStatus.APPROVED)
                .rateLimit(200)
                .createdAt(Instant.EPOCH)
                .payoutSchedule(AccountTerms.PayoutSchedule.MANUAL)
                .reserves(List.of())
                .fundsDestination(AccountTerms.FundsDestination.PLATFORM)
                .partnerCheckout(true)
                .build();
        return Steps.just(new AccountTerms(
                account,
                FeePlan.FREE,
                account.payoutSchedule(),
                List.of(),
                List.of(),
                account.fundsDestination(),
                List.of("owner@partners.example")));
    }
}
