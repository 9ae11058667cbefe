package dev.girolane.portal.order;

import static dev.girolane.portal.language.Phrases.say;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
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
import org.jspecify.annotations.Nullable;

@Path("/portal/catalogue")
public class CatalogueResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Exports exports;

    public record Product(
            String id,
            String name,
            long unitAmount,
            Currency currency,
            BigDecimal taxPercent,
            @Nullable String cashRegisterColumn,
            boolean active) {}

    public record Shop(String id, String name, boolean active) {}

    /** A null is sent, since it clears the field. */
    @JsonInclude(JsonInclude.Include.ALWAYS)
    record NewProduct(
            String name,
            long unitAmount,
            Currency currency,
            BigDecimal taxPercent,
            @Nullable String cashRegisterColumn) {}

    record NewShop(String name) {}

    @CheckedTemplate(basePath = "order")
    static class Templates {
        static native TemplateInstance catalogue(Listing<Product> page, List<Shop> shops);
    }

    CatalogueResource(Api api, Pages pages, Form form, Exports exports) {
        this.exports = exports;
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.catalogue(
                api.at("products").page(Product.class), api.at("shops").all(Shop.class)));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "products",
                new Exports.Source<>(api.at("products"), Product.class, "prod"),
                List.of(
                        new Column<>("id", Product::id),
                        new Column<>("name", Product::name),
                        new Column<>("unit_amount", product -> new Money(product.unitAmount(), product.currency())),
                        new Column<>("currency", Product::currency),
                        new Column<>("tax_percent", Product::taxPercent),
                        new Column<>("status", product -> Formats.words(product.active() ? "active" : "archived"))));
    }

    @POST
    @Path("/products")
    public Response addProduct() {
        api.at("products").post(product());
        return pages.done("/catalogue", say("product_added"));
    }

    @POST
    @Path("/products/{id}")
    public Response changeProduct(@RestPath String id) {
        api.at("products", id).patch(product());
        return pages.done("/catalogue", say("product_saved"));
    }

    @POST
    @Path("/shops")
    public Response addShop() {
        api.at("shops").post(new NewShop(form.text("name")));
        return pages.done("/catalogue", say("shop_added"));
    }

    @POST
    @Path("/shops/{id}")
    public Response renameShop(@RestPath String id) {
        api.at("shops", id).patch(new NewShop(form.text("name")));
        return pages.done("/catalogue", say("shop_saved"));
    }

    @POST
    @Path("/{kind: products|shops}/{id}/{verb: archive|restore}")
    public Response change(@RestPath String kind, @RestPath String id, @RestPath String verb) {
        Availability wanted = Availability.after(verb);
        api.at(kind, id).patch(wanted);
        return pages.done("/catalogue", wanted.notice());
    }

    private NewProduct product() {
        Currency currency = form.currency();
        return new NewProduct(
                form.text("name"),
                form.amount("amount", currency),
                currency,
                NumberInput.percent("tax_percent", form.text("tax")),
                form.optional("cash_register_column"));
    }
}
