package dev.girolane.portal.order;

import static dev.girolane.portal.language.Phrases.say;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.model.Mode;
import dev.girolane.model.order.PromotionCodeView;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.developer.KeyResource;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Promotions, the scanners that sell and redeem their codes, and the locations at which they do. */
@Path("/portal/promotions")
public class PromotionResource {
    private static final String LIST = "/promotions";

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Exports exports;

    public record Promotion(String id, String identifier, String name, List<String> productIds, boolean active) {}

    public record Location(String id, long number, String name, String address, boolean active) {}

    public record Reference(String promotionId, String reference) {}

    public record Scanner(
            String id,
            String name,
            @Nullable String apiKeyId,
            BigDecimal discountPercent,
            String responseType,
            String channel,
            @Nullable String locationId,
            List<Reference> references,
            boolean active) {
        public String referenceIn(String promotion) {
            return references.stream()
                    .filter(own -> own.promotionId().equals(promotion))
                    .map(Reference::reference)
                    .findFirst()
                    .orElse("");
        }
    }

    record NewPromotion(String name, List<String> productIds) {}

    record NewLocation(String name, String address) {}

    /** A null is sent, since it clears the field. */
    @JsonInclude(JsonInclude.Include.ALWAYS)
    record NewScanner(
            String name,
            @Nullable String apiKeyId,
            @Nullable BigDecimal discountPercent,
            @Nullable String responseType,
            @Nullable String channel,
            @Nullable String locationId,
            List<Reference> references) {}

    @CheckedTemplate(basePath = "order")
    static class Templates {
        static native TemplateInstance promotions(
                List<Promotion> promotions,
                List<Scanner> scanners,
                List<Location> locations,
                Listing<PromotionCodeView> codes);

        static native TemplateInstance promotion(Promotion promotion, List<CatalogueResource.Product> products);

        static native TemplateInstance scanner(
                Scanner scanner, List<KeyResource.Key> keys, List<Location> locations, List<Promotion> promotions);
    }

    PromotionResource(Api api, Pages pages, Form form, Frame frame, Exports exports) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
        this.exports = exports;
    }

    @GET
    public Response list() {
        return pages.show(Templates.promotions(
                api.at("promotions").every(Promotion.class),
                api.at("scanners").every(Scanner.class),
                api.at("locations").every(Location.class),
                api.at("promotion-codes").page(PromotionCodeView.class)));
    }

    /** The codes themselves are left out, since whoever reads one can spend it. */
    @GET
    @Path("/export.csv")
    public Response exportCodes() {
        return exports.of(
                "promotion-codes",
                new Exports.Source<>(api.at("promotion-codes"), PromotionCodeView.class, "code"),
                List.of(
                        new Column<>("id", PromotionCodeView::id),
                        new Column<>("created_at", PromotionCodeView::createdAt),
                        new Column<>("status", PromotionCodeView::status),
                        new Column<>("items", code -> Formats.billed(code.bill())),
                        new Column<>(
                                "amount",
                                code -> new Money(
                                        code.bill().total(), code.bill().currency())),
                        new Column<>("currency", code -> code.bill().currency()),
                        new Column<>("redeemed_at", PromotionCodeView::redeemedAt)));
    }

    @POST
    public Response addPromotion() {
        return pages.done(
                LIST + "/"
                        + api.at("promotions")
                                .post(promotion(), Promotion.class)
                                .id(),
                say("promotion_added"));
    }

    @GET
    @Path("/{id}")
    public Response showPromotion(@RestPath String id) {
        return pages.show(Templates.promotion(
                api.at("promotions", id).get(Promotion.class),
                api.at("products").every(CatalogueResource.Product.class)));
    }

    @POST
    @Path("/{id}")
    public Response changePromotion(@RestPath String id) {
        api.at("promotions", id).patch(promotion());
        return pages.done(LIST + "/" + id, say("promotion_saved"));
    }

    @POST
    @Path("/scanners")
    public Response addScanner() {
        return pages.done(
                LIST + "/scanners/"
                        + api.at("scanners").post(scanner(), Scanner.class).id(),
                say("scanner_added"));
    }

    @GET
    @Path("/scanners/{id}")
    public Response showScanner(@RestPath String id) {
        Scanner scanner = api.at("scanners", id).get(Scanner.class);
        List<KeyResource.Key> keys =
                api.at("accounts", frame.accountId(), "api-keys").every(KeyResource.Key.class).stream()
                        .filter(key -> key.id().equals(scanner.apiKeyId())
                                || (key.revokedAt() == null && (key.mode() == Mode.SANDBOX) == frame.isSandbox()))
                        .toList();
        return pages.show(Templates.scanner(
                scanner,
                keys,
                api.at("locations").every(Location.class),
                api.at("promotions").every(Promotion.class)));
    }

    @POST
    @Path("/scanners/{id}")
    public Response changeScanner(@RestPath String id) {
        api.at("scanners", id).patch(scanner());
        return pages.done(LIST + "/scanners/" + id, say("scanner_saved"));
    }

    @POST
    @Path("/locations")
    public Response addLocation() {
        api.at("locations").post(location());
        return pages.done(LIST, say("location_added"));
    }

    @POST
    @Path("/locations/{id}")
    public Response changeLocation(@RestPath String id) {
        api.at("locations", id).patch(location());
        return pages.done(LIST, say("location_saved"));
    }

    @POST
    @Path("/{kind: promotions|scanners|locations}/{id}/{verb: archive|restore}")
    public Response change(@RestPath String kind, @RestPath String id, @RestPath String verb) {
        Availability wanted = Availability.after(verb);
        api.at(kind, id).patch(wanted);
        return pages.done(LIST, wanted.notice());
    }

    private NewPromotion promotion() {
        return new NewPromotion(form.text("name"), form.filledIds("prod"));
    }

    private NewLocation location() {
        return new NewLocation(form.text("name"), form.text("address"));
    }

    private NewScanner scanner() {
        return new NewScanner(
                form.text("name"),
                form.optional("device"),
                form.percent("discount_percent"),
                form.optional("response_type"),
                form.optional("channel"),
                form.optional("location_id"),
                form.filledIds("promo").stream()
                        .map(promotion -> new Reference(promotion, form.text(promotion)))
                        .toList());
    }
}
