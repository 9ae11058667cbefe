package dev.girolane.collections.debit;

import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Workers;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.id.AccountId;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** How many of each merchant's recent debits came back. A bank ends its contract with a creditor whose rates are high. */
@Singleton
@Startup
public final class ReturnRates {
    private static final int DAYS = 90;
    private static final int MOST_MERCHANTS = 1_000;

    /** One return among a few debits says nothing. */
    private static final int FEWEST_TO_JUDGE = 20;

    private static final int MOST_RETURNS_BASIS_POINTS = 500;
    private static final int MOST_DISPUTES_BASIS_POINTS = 100;

    private static final String COUNTS = """
            SELECT account_id, count(*) AS debits, count(*) FILTER (WHERE status = 'rejected') AS rejected,
                   count(*) FILTER (WHERE status = 'returned') AS returned,
                   count(*) FILTER (WHERE status <> 'collected' AND reason_code = ANY (?)) AS disputed
            FROM debit WHERE status IN ('collected', 'rejected', 'returned') AND NOT EXISTS (
                SELECT FROM debit_block WHERE id = block_id AND reason_code IS NOT NULL) AND""";

    private final Database database;
    private final Clock clock;

    @Schema(
            name = "DebitReturnRate",
            description = "Of the last 90 days. A file that the bank refused whole is left out.")
    public record Rate(
            AccountId accountId,
            long debits,
            long rejected,
            long returned,

            @Schema(description = "Those whose payer asked for the money back, or denied the mandate.")
            long disputed,

            @Schema(description = "Rejected and returned, in hundredths of a percent.")
            long returnBasisPoints,

            long disputeBasisPoints,

            @Schema(description = "Of 20 debits or more, over 5% came back or over 1% were disputed.")
            boolean high) {
        static Rate of(AccountId merchant, long debits, long rejected, long returned, long disputed) {
            long returns = (rejected + returned) * 10_000 / debits;
            long disputes = disputed * 10_000 / debits;
            return new Rate(
                    merchant,
                    debits,
                    rejected,
                    returned,
                    disputed,
                    returns,
                    disputes,
                    debits >= FEWEST_TO_JUDGE
                            && (returns > MOST_RETURNS_BASIS_POINTS || disputes > MOST_DISPUTES_BASIS_POINTS));
        }
    }

    ReturnRates(Database database, Workers workers, MeterRegistry metrics, Clock clock) {
        this.database = database;
        this.clock = clock;
        AtomicLong merchants = new AtomicLong();
        Gauge.builder("girolane.debit.returns.high", merchants::get).register(metrics);
        workers.add(
                "the return rates",
                Duration.ofMinutes(15),
                () -> onOperatorsAccounts(Mode.LIVE)
                        .invoke(rates ->
                                merchants.set(rates.stream().filter(Rate::high).count()))
                        .replaceWith(false));
    }

    Uni<List<Rate>> of(AccountId merchant, Mode mode) {
        return read(Statement.of(
                "account_id = ? AND mode = ? AND batch_id IS NOT NULL AND day >= ?", merchant, mode, since()));
    }

    /** The highest first. */
    Uni<List<Rate>> onOperatorsAccounts(Mode mode) {
        return read(Statement.of("""
                batch_id = ANY (ARRAY(SELECT DISTINCT batch_id FROM debit_block WHERE day >= ? AND collection_account_id = ANY (ARRAY(
                    SELECT id FROM collection_account WHERE account_id IS NULL AND mode = ?))))""", since(), mode));
    }

    private LocalDate since() {
        return DebitDays.today(clock.instant()).minusDays(DAYS);
    }

    private Uni<List<Rate>> read(Statement which) {
        return database.list(
                Statement.of(COUNTS, (Object) DebitReason.disputeCodes().toArray(String[]::new))
                        .plus(which)
                        .plus(
                                "GROUP BY account_id ORDER BY avg((status <> 'collected')::integer) DESC, account_id LIMIT ?",
                                MOST_MERCHANTS),
                row -> Rate.of(
                        new AccountId(row.text("account_id")),
                        row.number("debits"),
                        row.number("rejected"),
                        row.number("returned"),
                        row.number("disputed")));
    }
}
