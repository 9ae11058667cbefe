package dev.girolane.orders.invoice;

import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.OrderId;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What a reseller owes for one sign-up or, negated, is credited for its cancellation. */
@Schema(name = "PartnerInvoiceLine")
public record PostPay(OrderId id, OrderId orderId, Kind kind, Bill bill, Instant createdAt) {
    @Schema(name = "PartnerInvoiceLineKind")
    public enum Kind {
        SIGN_UP,
        CANCELLATION
    }

    public Statement insert(AccountId reseller, AccountId seller, Mode mode) {
        return Statement.of(
                "INSERT INTO post_pay (id, order_id, kind, account_id, seller_id, mode, month, currency, bill, created_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?::text::json, ?)",
                id,
                orderId,
                kind,
                reseller,
                seller,
                mode,
                monthOf(createdAt),
                bill.currency(),
                Json.write(bill),
                createdAt);
    }

    static String monthOf(Instant time) {
        return YearMonth.from(time.atOffset(ZoneOffset.UTC)).toString();
    }

    static Uni<Page<PostPay>> ofInvoice(Sql sql, OrderId invoice, Paging paging) {
        return paging.list(
                sql,
                Statement.of(
                        "SELECT id, order_id, kind, bill::text, created_at FROM post_pay WHERE invoice_id = ?",
                        invoice),
                "id",
                row -> new PostPay(
                        new OrderId(row.text("id")),
                        new OrderId(row.text("order_id")),
                        row.constant("kind", Kind.class),
                        row.json("bill", Bill.class),
                        row.instant("created_at")));
    }
}
