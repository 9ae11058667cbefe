package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.payment.PaymentApi;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.events.Mode;
import dev.girolane.events.id.Ids;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.web.page.Urls;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.HexFormat;
import java.util.Optional;

/** Ties StixBNK's ids to payments, and says a payment's state in its words. */
@Singleton
final class StixbnkPayments implements PaymentApi {
    static final String NAME = "stixbnk";

    private final Database database;

    StixbnkPayments(Database database) {
        this.database = database;
    }

    static Details.Origin newOrigin(Mode mode) {
        String id = (mode == Mode.SANDBOX ? "sb_" : "") + HexFormat.of().formatHex(Ids.randomBytes(16));
        return new Details.Origin(
                NAME, id, (mode == Mode.SANDBOX ? "/checkout/sandbox/?pr=" : "/checkout/payment/?pr=") + id);
    }

    static Statement insert(Details.Origin origin, PaymentView payment, Mode keyMode) {
        return Statement.of(
                "INSERT INTO stixbnk_request (id, payment_id, mode, key_mode, reference) VALUES (?, ?, ?, ?, ?)",
                origin.id(),
                payment.id(),
                payment.sandbox() ? Mode.SANDBOX : Mode.LIVE,
                keyMode,
                payment.reference());
    }

    static Uni<Mode> keyMode(Sql sql, Details.Origin origin) {
        return sql.one(
                Statement.of("SELECT key_mode FROM stixbnk_request WHERE id = ?", origin.id()),
                row -> row.constant("key_mode", Mode.class));
    }

    static String status(Payment payment) {
        return switch (payment.status()) {
            case PENDING, PROCESSING, EXECUTED, PARTIALLY_PAID -> "pending";
            case SETTLED -> "completed";
            case FAILED, REVERSED -> "failed";
            case EXPIRED -> "expired";
            case CANCELLED -> "cancelled";
        };
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Uni<Optional<PaymentId>> resolve(String ownId) {
        return database.first(
                Statement.of("SELECT payment_id FROM stixbnk_request WHERE id = ?", ownId),
                row -> new PaymentId(row.text("payment_id")));
    }

    @Override
    public URI withReturnParameters(URI url, Payment payment) {
        URI withId = Urls.withParameter(
                url,
                "payment_request_id",
                requireNonNull(payment.details().origin()).id());
        URI withReference = Urls.withParameter(
                withId, "reference", requireNonNull(payment.terms().reference()));
        return Urls.withParameter(
                Urls.withParameter(withReference, "ob_status", status(payment)),
                "transaction_id",
                payment.id().value());
    }
}
