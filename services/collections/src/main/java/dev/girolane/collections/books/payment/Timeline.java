package dev.girolane.collections.books.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.payment.Change;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A payment's events, less those that tell only how an attempt is getting on. */
@Singleton
public final class Timeline {
    @Schema(name = "TimelineStep")
    public record Step(long version, String type, PaymentStatus status, long amountReceived, Instant occurredAt) {}

    Statement insert(List<Change> announced, Instant now) {
        return Rows.of(announced)
                .text("payment_id", change -> change.payment().id())
                .column(
                        "version",
                        "bigint",
                        change -> change.payment().progress().version())
                .text("type", change -> requireNonNull(change.event()).wireName())
                .text("status", change -> change.payment().status())
                .column(
                        "amount_received",
                        "bigint",
                        change -> change.payment().progress().received().minorUnits())
                .column("occurred_at", "timestamptz", change -> now)
                .insertInto("payment_step");
    }

    /** Newest first. */
    public Uni<Page<Step>> of(Sql sql, Payment payment) {
        Step created = new Step(
                1,
                EventType.PAYMENT_CREATED.wireName(),
                PaymentStatus.PENDING,
                0,
                payment.terms().createdAt());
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
