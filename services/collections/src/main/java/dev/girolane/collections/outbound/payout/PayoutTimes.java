package dev.girolane.collections.outbound.payout;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.accounts.TermsListener;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;

/** Keeps each account's next scheduled payout in step with its tariff. */
@Singleton
final class PayoutTimes implements TermsListener {
    private final Clock clock;

    PayoutTimes(Clock clock) {
        this.clock = clock;
    }

    @Override
    public Uni<Void> changed(Transaction transaction, AccountId account, CachedTerms cachedTerms, boolean newVersion) {
        Instant now = clock.instant();
        Instant next = PayoutDays.nextAfter(cachedTerms.payoutSchedule(), now).orElse(null);
        // One that is already due stays due, so that a day of downtime does not skip it.
        return transaction
                .execute(Statement.of(
                        "UPDATE account_terms SET next_payout_at = ? WHERE account_id = ? AND (next_payout_at IS NULL OR next_payout_at > ?)",
                        next,
                        account,
                        now))
                .replaceWithVoid();
    }
}
