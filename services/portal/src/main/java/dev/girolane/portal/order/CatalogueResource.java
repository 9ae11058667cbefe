package dev.girolane.portal.order;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;

@Path("/portal/catalogue")
public class CatalogueResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    public record Product(
            String id, String name, long unitAmount, Currency currency, BigDecimal taxPercent, boolean active) {}

    public record Shop(String id, String name, boolean active) {}

    record NewProduct(String name, long unitAmount, Currency currency, BigDecimal taxPercent) {}

    record NewShop(String name) {}

    record Switch(boolean active) {}

    @CheckedTemplate(basePath = "order")
    static class Templates {
        static native TemplateInstance catalogue(Listing<Product> page, List<Shop> shops);
    }

    CatalogueResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.catalogue(
                api.at("products").page(Product.class), api.at("shops").all(Shop.class)));
    }

    @POST
    @Path("/products")
    public Response addProduct() {
        api.at("products").post(product());
        return pages.done("/catalogue", "The product is added.");
    }

    @POST
    @Path("/products/{id}")
    public Response changeProduct(@RestPath String id) {
        api.at("products", id).patch(product());
        return pages.done("/catalogue", "The product is saved. Earlier orders keep their prices.");
    }

    @POST
    @Path("/shops")
    public Response addShop() {
        api.at("shops").post(new NewShop(form.text("name")));
        return pages.done("/catalogue", "The shop is added.");
    }

    @POST
    @Path("/{kind: products|shops}/{id}/{verb: archive|restore}")
    public Response change(@RestPath String kind, @RestPath String id, @RestPath String verb) {
        api.at(kind, id).patch(new Switch(verb.equals("restore")));
        return pages.done("/catalogue", verb.equals("restore") ? "It takes orders again." : "It takes no new orders.");
    }

    private NewProduct product() {
        Currency currency = form.currency();
        return new NewProduct(
                form.text("name"),
                form.amount("amount", currency),
                currency,
                BigDecimal.valueOf(NumberInput.percentage("tax", form.text("tax")), 2));
    }
}
