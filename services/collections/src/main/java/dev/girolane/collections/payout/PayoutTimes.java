package dev.girolane.collections.payout;

import dev.girolane.collections.terms.Tariff;
import dev.girolane.collections.terms.TariffListener;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.AccountId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;

/** Keeps each account's next scheduled payout in step with its tariff. */
@Singleton
final class PayoutTimes implements TariffListener {
    private final Clock clock;

    PayoutTimes(Clock clock) {
        this.clock = clock;
    }

    @Override
    public Uni<Void> changed(Transaction transaction, AccountId account, Tariff tariff, boolean newVersion) {
        Instant now = clock.instant();
        Instant next = PayoutDays.nextAfter(tariff.payoutSchedule(), now).orElse(null);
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
