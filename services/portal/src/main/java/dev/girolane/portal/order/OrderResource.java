package dev.girolane.portal.order;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.id.PaymentId;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.ShopOrderView;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.payment.RefundSums;
import dev.girolane.portal.payment.Refunded;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/orders")
public class OrderResource {
    private static final int LINES = 3;

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final RefundSums refunds;
    private final Exports exports;

    record Item(String productId, @Nullable Integer quantity) {}

    record NewOrder(
            String shopId, List<Item> items, @Nullable String reference) {}

    /** An order stays paid when its payment is refunded, so its refunds are read beside it. */
    public record Row(ShopOrderView order, Refunded refunded) {
        public String status() {
            return refunded.statusOf(order.amount()).orElse(Formats.code(order.status()));
        }
    }

    @CheckedTemplate(basePath = "order")
    static class Templates {
        static native TemplateInstance orders(
                Listing<Row> page,
                List<CatalogueResource.Shop> shops,
                List<CatalogueResource.Product> products,
                int lines,
                boolean hasFinanced);

        static native TemplateInstance financed(Listing<FinancedOrderView> page);

        static native TemplateInstance order(ShopOrderView order, Row row);
    }

    OrderResource(Api api, Pages pages, Form form, RefundSums refunds, Exports exports) {
        this.refunds = refunds;
        this.exports = exports;
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        Listing<ShopOrderView> page = orders().page(ShopOrderView.class);
        return pages.show(Templates.orders(
                new Listing<>(rows(page.data()), page.after()),
                api.at("shops").all(CatalogueResource.Shop.class).stream()
                        .filter(CatalogueResource.Shop::active)
                        .toList(),
                api.at("products").all(CatalogueResource.Product.class).stream()
                        .filter(CatalogueResource.Product::active)
                        .toList(),
                LINES,
                api.at("financed-orders").hasAny()));
    }

    @GET
    @Path("/financed")
    public Response listFinanced() {
        return pages.show(Templates.financed(api.at("financed-orders").page(FinancedOrderView.class)));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "orders",
                new Exports.Source<>(orders(), ShopOrderView.class, "ord"),
                this::rows,
                List.of(
                        new Column<>("id", row -> row.order().id()),
                        new Column<>("created_at", row -> row.order().createdAt()),
                        new Column<>("status", row -> Formats.words(row.status())),
                        new Column<>("reference", row -> row.order().reference()),
                        new Column<>("items", row -> Formats.billed(row.order().bill())),
                        new Column<>(
                                "amount",
                                row -> new Money(
                                        row.order().amount(), row.order().currency())),
                        new Column<>(
                                "tax",
                                row -> new Money(
                                        row.order().bill().tax(), row.order().currency())),
                        new Column<>(
                                "refunded",
                                row -> new Money(
                                        row.refunded().sent(), row.order().currency())),
                        new Column<>("currency", row -> row.order().currency()),
                        new Column<>("payment_id", row -> row.order().paymentId())));
    }

    @POST
    public Response place() {
        List<Item> items = IntStream.rangeClosed(1, LINES)
                .filter(row -> form.optional("product" + row) != null)
                .mapToObj(row -> new Item(form.text("product" + row), form.number("quantity" + row)))
                .toList();
        ShopOrderView order = api.at("shop-orders")
                .post(new NewOrder(form.text("shop"), items, form.optional("reference")), ShopOrderView.class);
        return pages.done("/orders/" + order.id(), say("order_placed"));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        ShopOrderView order = api.at("shop-orders", id).get(ShopOrderView.class);
        return pages.show(Templates.order(order, rows(List.of(order)).get(0)));
    }

    @POST
    @Path("/{id}/cancel")
    public Response cancel(@RestPath String id) {
        api.at("shop-orders", id, "cancel").post();
        return pages.done("/orders/" + id, say("order_cancelled"));
    }

    private Route orders() {
        return api.at("shop-orders").passing("status", "reference");
    }

    private List<Row> rows(List<ShopOrderView> orders) {
        Map<PaymentId, Refunded> sums = refunds.of(orders.stream()
                .filter(order -> order.status() == ShopOrderView.Status.PAID)
                .map(ShopOrderView::paymentId)
                .filter(Objects::nonNull)
                .toList());
        return orders.stream()
                .map(order -> new Row(order, sums.getOrDefault(order.paymentId(), Refunded.NOTHING)))
                .toList();
    }
}
