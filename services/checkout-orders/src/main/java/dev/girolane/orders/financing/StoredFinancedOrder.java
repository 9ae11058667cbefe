package dev.girolane.orders.financing;

import dev.girolane.database.WireNameColumn;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.orders.financing.rules.Cart;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.runtime.Digests;
import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.ColumnTransformer;
import org.jspecify.annotations.Nullable;

/** A {@link FinancedOrder} as four documents, and the columns by which it is found. */
@Entity
@SuppressWarnings("UnusedVariable") // Some fields are read by queries only.
@Table(name = "financed_order")
public class StoredFinancedOrder extends PanacheEntityBase {
    private static final String JSON = "cast(cast(? as text) as json)";

    @Id
    private String id;

    private String accountId;

    @Convert(converter = WireNameColumn.OfMode.class)
    private Mode mode;

    private String tokenHash;

    @ColumnTransformer(read = "cast(header as text)", write = JSON)
    private String header;

    @ColumnTransformer(read = "cast(cart as text)", write = JSON)
    private String cart;

    @ColumnTransformer(read = "cast(applicant as text)", write = JSON)
    private String applicant;

    @ColumnTransformer(read = "cast(progress as text)", write = JSON)
    private String progress;

    private String status;
    private @Nullable String decision;

    protected StoredFinancedOrder() {}

    StoredFinancedOrder(FinancedOrder order, String token) {
        this.id = order.header().id().value();
        this.accountId = order.header().shop().account().value();
        this.mode = order.header().mode();
        this.tokenHash = Digests.sha256(token);
        this.header = Json.write(order.header());
        set(order);
    }

    final void set(FinancedOrder order) {
        FinancedOrder.Verdict verdict = order.progress().verdict();
        cart = Json.write(order.cart());
        applicant = Json.write(order.people());
        progress = Json.write(order.progress());
        status = Json.name(order.progress().status());
        decision = verdict != null
                ? Json.name(verdict.decision())
                : order.progress().signedAt() == null ? null : "pending";
    }

    FinancedOrder order() {
        return new FinancedOrder(
                Json.read(header, FinancedOrder.Header.class),
                Json.read(cart, Cart.class),
                Json.read(applicant, FinancedOrder.People.class),
                Json.read(progress, FinancedOrder.Progress.class));
    }
}
