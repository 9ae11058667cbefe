package dev.girolane.orders;

import dev.girolane.database.Steps;
import dev.girolane.events.account.AccountStatus;
import dev.girolane.events.account.AccountTerms;
import dev.girolane.events.account.AccountType;
import dev.girolane.events.account.AccountView;
import dev.girolane.events.account.FeePlan;
import dev.girolane.events.account.KybStatus;
import dev.girolane.events.id.AccountId;
import dev.girolane.orders.peer.IdentityClient;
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
    public Uni<AccountTerms> terms(String id) {
        AccountView account = new AccountView(
                new AccountId(id),
                1,
                1,
                AccountType.RESELLER,
                "Ledger Partners",
                null,
                AccountStatus.ACTIVE,
                KybStatus.APPROVED,
                200,
                Instant.EPOCH,
                null,
                AccountTerms.PayoutSchedule.MANUAL,
                List.of(),
                AccountTerms.FundsDestination.PLATFORM,
                true,
                null);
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
