package dev.girolane.collections.payin.payment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.model.account.AccountTerms.PayoutSchedule;
import dev.girolane.model.id.AccountId;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Set;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class TermsCacheIT {
    @Inject
    TermsCache termsCache;

    @Inject
    TestClock clock;

    @Inject
    @RestClient
    KnownTerms identity;

    @Test
    void anAgedCopyIsFetchedAgainOnlyIfItsVersionHasChanged() {
        AccountId same = Tenant.merchant().id();
        AccountId changed = Tenant.merchant().id();
        identity.put(same, "manual");
        identity.put(changed, "manual");
        termsCache.of(Set.of(same, changed)).await().indefinitely();

        // The first would show a fetch that was not needed.
        identity.put(same, "daily", 1);
        identity.put(changed, "daily", 2);
        clock.advance(Duration.ofMinutes(1));

        assertThat(termsCache.of(Set.of(same, changed)).await().indefinitely())
                .extractingByKeys(same, changed)
                .extracting(cachedTerms -> cachedTerms.payoutSchedule())
                .containsExactly(PayoutSchedule.MANUAL, PayoutSchedule.DAILY);
    }
}
