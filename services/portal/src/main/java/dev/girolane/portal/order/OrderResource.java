package dev.girolane.portal.order;

import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.ShopOrderView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/orders")
public class OrderResource {
    private static final int LINES = 3;

    private final Api api;
    private final Pages pages;
    private final Form form;

    record Item(String productId, @Nullable Integer quantity) {}

    record NewOrder(
            String shopId, List<Item> items, @Nullable String reference) {}

    @CheckedTemplate(basePath = "order")
    static class Templates {
        static native TemplateInstance orders(
                Listing<ShopOrderView> page,
                List<CatalogueResource.Shop> shops,
                List<CatalogueResource.Product> products,
                int lines,
                List<FinancedOrderView> financed);

        static native TemplateInstance order(ShopOrderView order);
    }

    OrderResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.orders(
                api.at("shop-orders").passing("status", "reference").page(ShopOrderView.class),
                api.at("shops").all(CatalogueResource.Shop.class).stream()
                        .filter(CatalogueResource.Shop::active)
                        .toList(),
                api.at("products").all(CatalogueResource.Product.class).stream()
                        .filter(CatalogueResource.Product::active)
                        .toList(),
                LINES,
                api.at("financed-orders").latest(20, FinancedOrderView.class)));
    }

    @POST
    public Response place() {
        List<Item> items = IntStream.rangeClosed(1, LINES)
                .filter(row -> form.optional("product" + row) != null)
                .mapToObj(row -> new Item(form.text("product" + row), form.number("quantity" + row)))
                .toList();
        ShopOrderView order = api.at("shop-orders")
                .post(new NewOrder(form.text("shop"), items, form.optional("reference")), ShopOrderView.class);
        return pages.done("/orders/" + order.id(), "The order is placed.");
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        return pages.show(Templates.order(api.at("shop-orders", id).get(ShopOrderView.class)));
    }

    @POST
    @Path("/{id}/cancel")
    public Response cancel(@RestPath String id) {
        api.at("shop-orders", id, "cancel").post();
        return pages.done("/orders/" + id, "The order is cancelled.");
    }
}
