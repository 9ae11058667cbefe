package dev.girolane.collections.payment;

import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A payment's events, one for each of its versions. */
@Singleton
public final class Timeline {
    @Schema(name = "TimelineStep")
    public record Step(long version, String type, PaymentStatus status, long amountReceived, Instant occurredAt) {}

    Statement insert(Payment payment, String type, Instant now) {
        return Statement.of(
                "INSERT INTO payment_step (payment_id, version, type, status, amount_received, occurred_at) VALUES (?, ?, ?, ?, ?, ?)",
                payment.id(),
                payment.progress().version(),
                type,
                payment.status(),
                payment.progress().received().minorUnits(),
                now);
    }

    /** Newest first. */
    Uni<Page<Step>> of(Sql sql, Payment payment) {
        Step created = new Step(
                1, "payment.created", PaymentStatus.PENDING, 0, payment.terms().createdAt());
        return sql.list(
                        Statement.of(
                                "SELECT * FROM payment_step WHERE payment_id = ? ORDER BY version DESC LIMIT 1000",
                                payment.id()),
                        Timeline::read)
                .map(later -> Page.whole(
                        Stream.concat(later.stream(), Stream.of(created)).toList()));
    }

    private static Step read(Row row) {
        return new Step(
                row.number("version"),
                row.text("type"),
                row.constant("status", PaymentStatus.class),
                row.number("amount_received"),
                row.instant("occurred_at"));
    }
}
