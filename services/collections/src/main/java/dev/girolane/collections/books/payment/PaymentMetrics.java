package dev.girolane.collections.books.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.payment.Attempt;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Counts payments as they reach each status, and times them from creation to settlement. */
@Singleton
public final class PaymentMetrics implements PaymentListener {
    private static final String NO_BANK = "none";
    private static final Duration[] BUCKETS = LongStream.of(
                    10, 30, 60, 300, 900, 3_600, 21_600, 86_400, 259_200, 604_800)
            .mapToObj(Duration::ofSeconds)
            .toArray(Duration[]::new);

    private final MeterRegistry metrics;
    private final Map<Mode, Counter> created = new EnumMap<>(Mode.class);

    PaymentMetrics(MeterRegistry metrics) {
        this.metrics = metrics;
        for (Mode mode : Mode.values()) {
            created.put(mode, counter("created", NO_BANK, mode));
        }
    }

    public void created(Mode mode) {
        requireNonNull(created.get(mode)).increment();
    }

    @Override
    public Uni<Void> changed(Transaction transaction, Payment before, Payment after) {
        if (before.status() != after.status()) {
            transaction.afterCommit(() -> count(before, after));
        }
        return Steps.done();
    }

    private void count(Payment before, Payment after) {
        List<Attempt> attempts = after.progress().attempts();
        String bank = attempts.isEmpty()
                ? NO_BANK
                : attempts.get(attempts.size() - 1).bank().toString();
        counter(Json.name(after.status()), bank, after.mode()).increment();
        Instant settledAt = after.progress().settledAt();
        if (settledAt != null && !before.hasSettled()) {
            Timer.builder("girolane.payment.settlement")
                    .tags("bank", bank, "mode", Json.name(after.mode()))
                    .serviceLevelObjectives(BUCKETS)
                    .register(metrics)
                    .record(Duration.between(after.terms().createdAt(), settledAt));
        }
    }

    private Counter counter(String status, String bank, Mode mode) {
        return metrics.counter("girolane.payments", "status", status, "bank", bank, "mode", Json.name(mode));
    }
}
