package dev.girolane.orders.shop;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.WireNameColumn;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.ShopOrderView;
import dev.girolane.model.order.ShopOrderView.Status;
import dev.girolane.model.order.ShopOrderViewBuilder;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.orders.payment.Checkouts;
import dev.girolane.web.caller.Caller;
import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Map;
import org.hibernate.annotations.ColumnTransformer;
import org.jspecify.annotations.Nullable;

/** An order of a web shop. Its status follows its payment. */
@Entity
@SuppressWarnings("UnusedVariable") // Some fields are read by queries only.
public class ShopOrder extends PanacheEntityBase {
    @Id
    private String id;

    private String accountId;

    @Convert(converter = WireNameColumn.OfMode.class)
    private Mode mode;

    private String shopId;

    @Convert(converter = StatusColumn.class)
    private Status status;

    private long version;

    @ColumnTransformer(read = "cast(bill as text)", write = "cast(cast(? as text) as json)")
    private String bill;

    @ColumnTransformer(read = "cast(metadata as text)", write = "cast(cast(? as text) as json)")
    private String metadata;

    private @Nullable String reference;
    private @Nullable String customerName;
    private @Nullable String customerEmail;
    private @Nullable String paymentId;
    private long paymentVersion;
    private Instant createdAt;
    private @Nullable Instant paidAt;

    record Metadata(Map<String, String> values) {}

    public static final class StatusColumn extends WireNameColumn<Status> {
        public StatusColumn() {
            super(Status.class);
        }
    }

    protected ShopOrder() {}

    ShopOrder(Caller shop, NewShopOrder request, Bill bill, @Nullable PaymentId payment, Instant now) {
        this.id = OrderId.next("ord", now).value();
        this.accountId = shop.accountId().value();
        this.mode = shop.mode();
        this.shopId = request.shopId().value();
        this.status = Status.OPEN;
        this.version = 1;
        this.bill = Json.write(bill);
        this.metadata = Json.write(new Metadata(requireNonNullElse(request.metadata(), Map.of())));
        this.reference = request.reference();
        this.customerName =
                request.customer() == null ? null : request.customer().name();
        this.customerEmail =
                request.customer() == null ? null : request.customer().email();
        this.paymentId = payment == null ? null : payment.value();
        this.createdAt = now;
    }

    Status status() {
        return status;
    }

    void sawPaymentAt(long newVersion) {
        paymentVersion = newVersion;
    }

    /** Answers whether anything changed. A payment can settle a second time, and the news between the two can come last. */
    boolean move(Status next, @Nullable Instant newPaidAt) {
        if (status == next && (newPaidAt == null || newPaidAt.equals(paidAt))) {
            return false;
        }
        status = next;
        paidAt = newPaidAt;
        version++;
        return true;
    }

    /** Answers whether it had one. */
    boolean forgetCustomer() {
        if (customerName == null && customerEmail == null) {
            return false;
        }
        customerName = null;
        customerEmail = null;
        version++;
        return true;
    }

    ShopOrderView view(Checkouts checkouts) {
        Bill lines = Json.read(bill, Bill.class);
        PaymentId payment = paymentId == null ? null : new PaymentId(paymentId);
        return ShopOrderViewBuilder.shopOrderView()
                .id(new OrderId(id))
                .accountId(new AccountId(accountId))
                .shopId(new CatalogueId(shopId))
                .status(status)
                .version(version)
                .sandbox(mode == Mode.SANDBOX)
                .amount(lines.total())
                .currency(lines.currency())
                .bill(lines)
                .metadata(Json.read(metadata, Metadata.class).values())
                .createdAt(createdAt)
                .cancellation(status == Status.CANCELED ? lines.negated() : null)
                .customer(
                        customerName == null && customerEmail == null
                                ? null
                                : new PaymentView.Customer(customerName, customerEmail))
                .reference(reference)
                .paymentId(payment)
                .checkoutUrl(checkouts.urlOf(payment))
                .paidAt(paidAt)
                .build();
    }
}
