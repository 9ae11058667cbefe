package dev.girolane.orders.promotion;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.PromotionCodeView.Status;
import dev.girolane.model.order.PromotionCodeViewBuilder;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.orders.payment.PaymentListener;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Stores promotion codes and changes their status. */
@Singleton
public final class Codes implements PaymentListener {
    static final String KIND = "promotion_code";
    private static final int MOST_OF_A_CUSTOMER = 1_000;
    private static final String SELECT = """
            SELECT c.*, c.bill::text AS bill_text, u.customer_email, x.customer_identifier FROM promotion_code c
            LEFT JOIN promotion_customer u ON u.id = c.user_id LEFT JOIN promotion_customer x ON x.id = c.external_user_id""";

    private final Outbox outbox;
    private final Clock clock;

    /** A promotion, as one caller sees it. */
    public record Place(Caller caller, CatalogueId promotion) {
        Statement select() {
            return own(caller).plus("AND c.promotion_id = ?", promotion);
        }
    }

    Codes(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    public Uni<Code> get(Sql sql, Place place, String code) {
        return required(sql, place.select().plus("AND c.code = ?", Code.normal(code)));
    }

    public Uni<Boolean> exists(Sql sql, String code) {
        return sql.first(Statement.of("SELECT id FROM promotion_code WHERE code = ?", code), row -> true)
                .map(Optional::isPresent);
    }

    public Uni<List<Code>> ofEmail(Sql sql, Place place, String email) {
        return newest(
                sql,
                place.select()
                        .plus("AND u.account_id = c.account_id AND u.mode = c.mode AND u.customer_email = ?", email));
    }

    public Uni<List<Code>> ofIdentifier(Sql sql, Place place, String channel, String identifier) {
        return newest(
                sql,
                place.select()
                        .plus(
                                "AND x.account_id = c.account_id AND x.mode = c.mode AND x.channel = ? AND x.customer_identifier = ?",
                                channel,
                                identifier));
    }

    /** Under the code's lock, so that of many scanners one succeeds. */
    public Uni<Code> redeem(
            Transaction transaction, Place place, String code, CatalogueId location, String traceparent) {
        Instant now = clock.instant();
        return required(transaction, place.select().plus("AND c.code = ? FOR NO KEY UPDATE OF c", Code.normal(code)))
                .invoke(locked -> locked.checkRedeemable(now))
                .chain(locked -> write(
                        transaction,
                        Statement.of(
                                "UPDATE promotion_code SET status = 'redeemed', redeemed_at = ?, redemption_location_id = ?, version = version + 1 WHERE id = ?",
                                now,
                                location,
                                locked.view().id()),
                        EventType.PROMOTION_CODE_REDEEMED,
                        traceparent));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Uni<?> hear(Transaction transaction, News news, String traceparent) {
        boolean paid = news.status() == PaymentStatus.SETTLED;
        return transaction
                .list(
                        Statement.of(
                                "UPDATE promotion_code SET payment_version = ? WHERE payment_id = ? AND payment_version < ? RETURNING id, status",
                                news.version(),
                                news.id(),
                                news.version()),
                        row -> Optional.of(new OrderId(row.text("id")))
                                .filter(id ->
                                        row.constant("status", Status.class) == (paid ? Status.UNPAID : Status.ACTIVE)))
                .chain(found -> Steps.each(
                        found.stream().flatMap(Optional::stream).toList(),
                        id -> setPaid(transaction, id, paid, traceparent)));
    }

    Uni<Code> setPaid(Transaction transaction, OrderId id, boolean paid, String traceparent) {
        Status status = paid ? Status.ACTIVE : Status.UNPAID;
        return write(
                transaction,
                Statement.of(
                        "UPDATE promotion_code SET status = ?, activated_at = ?, version = version + 1 WHERE id = ?",
                        status,
                        paid ? clock.instant() : null,
                        id),
                paid ? EventType.PROMOTION_CODE_ACTIVE : EventType.PROMOTION_CODE_UNPAID,
                traceparent);
    }

    Uni<Code> write(Transaction transaction, Statement write, EventType event, String traceparent) {
        return transaction
                .one(write.plus("RETURNING id"), row -> row.text("id"))
                .chain(id -> required(transaction, Statement.of(SELECT + " WHERE c.id = ?", id)))
                .call(code -> outbox.publish(
                        transaction,
                        new OutboxEvent(
                                event,
                                code.view().sandbox() ? Mode.SANDBOX : Mode.LIVE,
                                code.view().accountId(),
                                code.view().id().value(),
                                traceparent,
                                code.view().withoutCode())));
    }

    static Statement own(Caller caller) {
        return Statement.of(SELECT + " WHERE c.account_id = ? AND c.mode = ?", caller.accountId(), caller.mode());
    }

    static Uni<Code> required(Sql sql, Statement select) {
        return sql.first(select, Codes::read).map(found -> found.orElseThrow(() -> Problem.notFound("promotion code")));
    }

    static Code read(Row row) {
        Bill bill = row.json("bill_text", Bill.class);
        return new Code(
                PromotionCodeViewBuilder.promotionCodeView()
                        .id(new OrderId(row.text("id")))
                        .accountId(new AccountId(row.text("account_id")))
                        .status(row.constant("status", Status.class))
                        .version(row.number("version"))
                        .sandbox(row.mode() == Mode.SANDBOX)
                        .promotionId(new CatalogueId(row.text("promotion_id")))
                        .productId(bill.lines().get(0).productId())
                        .scannerId(new CatalogueId(row.text("scanner_id")))
                        .locationId(new CatalogueId(row.text("location_id")))
                        .bill(bill)
                        .createdAt(row.instant("created_at"))
                        .expiresAt(row.instant("expires_at"))
                        .code(row.text("code"))
                        .paymentId(row.optional("payment_id", PaymentId::new))
                        .activatedAt(row.optionalInstant("activated_at"))
                        .redeemedAt(row.optionalInstant("redeemed_at"))
                        .redemptionLocationId(row.optional("redemption_location_id", CatalogueId::new))
                        .build(),
                row.text("code"),
                row.optional("customer_email", email -> new Code.Holder(row.number("user_id"), email)),
                row.optional(
                        "customer_identifier",
                        identifier -> new Code.Holder(row.number("external_user_id"), identifier)));
    }

    private static Uni<List<Code>> newest(Sql sql, Statement select) {
        return sql.list(select.plus("ORDER BY c.id DESC LIMIT ?", MOST_OF_A_CUSTOMER), Codes::read);
    }
}
