package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.collections.payin.payment.PaymentApi;
import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.page.Urls;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ties StixBNK's ids to payments, and says a payment's state in its words. */
@Singleton
final class StixbnkPayments implements PaymentApi {
    static final String NAME = "stixbnk";

    private final Database database;

    /** Who made a request. The last two are null for a merchant. */
    record Asker(
            Mode keyMode,
            @Nullable AccountId reseller,
            @Nullable Long merchantNumber) {}

    StixbnkPayments(Database database) {
        this.database = database;
    }

    static PaymentDetails.Origin newOrigin(Mode mode) {
        String id = (mode == Mode.SANDBOX ? "sb_" : "") + HexFormat.of().formatHex(Ids.randomBytes(16));
        return new PaymentDetails.Origin(
                NAME,
                id,
                (mode == Mode.SANDBOX ? "/checkout/sandbox/?pr=" : "/checkout/payment/?pr=") + id,
                null,
                null,
                null);
    }

    /** @param linked the merchant, if its reseller asked */
    static Statement insert(
            String id, PaymentView payment, Mode keyMode, @Nullable Caller linked, StixbnkSummary summary) {
        return Statement.of(
                "INSERT INTO stixbnk_request (id, payment_id, mode, key_mode, reference, reseller_id, merchant_number, summary) VALUES (?, ?, ?, ?, ?, ?, ?, ?::text::json)",
                id,
                payment.id(),
                payment.sandbox() ? Mode.SANDBOX : Mode.LIVE,
                keyMode,
                payment.reference(),
                linked == null ? null : linked.resellerId(),
                linked == null ? null : linked.accountNumber(),
                Json.write(summary));
    }

    static Uni<Asker> asker(Sql sql, PaymentDetails.Origin origin) {
        return sql.one(
                Statement.of(
                        "SELECT key_mode, reseller_id, merchant_number FROM stixbnk_request WHERE id = ?", origin.id()),
                row -> new Asker(
                        row.constant("key_mode", Mode.class),
                        row.optional("reseller_id", AccountId::new),
                        row.optionalNumber("merchant_number")));
    }

    /** Records who saw the checkout first, and answers what it shows. */
    Uni<StixbnkSummary> view(String id, Visitor visitor) {
        return database.execute(Statement.of(
                        "UPDATE stixbnk_request SET checkout_payer_ip = ?, checkout_accept_language = left(?, 255) WHERE id = ? AND checkout_payer_ip IS NULL",
                        visitor.address(),
                        visitor.acceptLanguage(),
                        id))
                .chain(() -> database.one(
                        Statement.of("SELECT summary::text FROM stixbnk_request WHERE id = ?", id),
                        row -> requireNonNullElse(
                                row.optional("summary", json -> Json.read(json, StixbnkSummary.class)),
                                StixbnkSummary.NONE)));
    }

    static String status(Payment payment) {
        return switch (payment.status()) {
            case PENDING, PROCESSING, PARTIALLY_PAID -> "pending";
            case EXECUTED -> payment.isDirect() ? "completed" : "pending";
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
