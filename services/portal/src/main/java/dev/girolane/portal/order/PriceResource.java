package dev.girolane.portal.order;

import static dev.girolane.portal.language.Phrases.say;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.json.Json;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Route;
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
import java.util.Optional;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The operator's price lists: leasing tariffs, and what resellers sell through the partner checkout and on what terms. */
@Path("/portal/prices")
public class PriceResource {
    private static final List<Currency> PARTNER_CURRENCIES =
            List.of(Currency.getInstance("AUD"), Currency.getInstance("NZD"));

    private final Api api;
    private final Pages pages;
    private final Form form;

    /** What every entry has besides its fields. */
    public record Header(String id, boolean active) {}

    public record Entry<T>(Header header, T fields) {}

    public record Tariff(@Nullable Integer months, @Nullable BigDecimal monthlyPercent) {}

    public record Price(
            Currency currency, long unitAmount, @Nullable Long retailAmount) {}

    /** A null is sent, since it clears the field. */
    @JsonInclude(JsonInclude.Include.ALWAYS)
    public record Product(
            String name,
            String type,
            @Nullable String billingCycle,
            List<Price> prices,
            boolean perEmployee,
            @Nullable Integer maxExtraCompanies,
            @Nullable String ownedAddOnKey) {
        public String typedPrice(String currency) {
            return typed(currency, Price::unitAmount);
        }

        public String typedRetailPrice(String currency) {
            return typed(currency, Price::retailAmount);
        }

        private String typed(String currency, Function<Price, @Nullable Long> part) {
            return prices.stream()
                    .filter(price -> price.currency().getCurrencyCode().equals(currency))
                    .findFirst()
                    .flatMap(price -> Optional.ofNullable(part.apply(price))
                            .map(amount -> Formats.decimal(amount, price.currency())))
                    .orElse("");
        }
    }

    public record WelcomeOffer(String name, @Nullable BigDecimal discountPercent) {}

    @JsonInclude(JsonInclude.Include.ALWAYS)
    public record PartnerTerms(
            @Nullable String resellerId,
            @Nullable String implementationProductId,
            boolean perEmployeePricing,
            @Nullable Integer perEmployeeMinimum,
            List<String> requiredOwnedAddOnKeys,
            @Nullable WelcomeOffer welcomeOffer) {
        public WelcomeOffer offerOrBlank() {
            return welcomeOffer == null ? new WelcomeOffer("", null) : welcomeOffer;
        }
    }

    public record Lists(
            List<Entry<Tariff>> tariffs,
            List<Entry<Product>> products,
            List<Entry<PartnerTerms>> terms,
            List<AccountView> resellers) {
        public Tariff blankTariff() {
            return new Tariff(null, null);
        }

        public Product blankProduct() {
            return new Product("", "subscription", "monthly", List.of(), false, null, null);
        }

        public PartnerTerms blankTerms() {
            return new PartnerTerms(null, null, false, null, List.of(), null);
        }
    }

    @CheckedTemplate(basePath = "order")
    static class Templates {
        static native TemplateInstance prices(Lists lists);
    }

    PriceResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.prices(new Lists(
                entries(api.at("financing-tariffs"), Tariff.class),
                entries(api.at("partner-products"), Product.class),
                entries(api.at("partner-terms"), PartnerTerms.class),
                api.shared("accounts").with("type", "reseller").every(AccountView.class))));
    }

    @POST
    @Path("/{kind: financing-tariffs|partner-products|partner-terms}")
    public Response add(@RestPath String kind) {
        api.at(kind).post(typed(kind));
        return pages.done("/prices", say("price_added"));
    }

    @POST
    @Path("/{kind: financing-tariffs|partner-products|partner-terms}/{id}")
    public Response save(@RestPath String kind, @RestPath String id) {
        api.at(kind, id).patch(typed(kind));
        return pages.done("/prices", say("price_saved"));
    }

    @POST
    @Path("/{kind: financing-tariffs|partner-products|partner-terms}/{id}/{verb: archive|restore}")
    public Response change(@RestPath String kind, @RestPath String id, @RestPath String verb) {
        Availability wanted = Availability.after(verb);
        api.at(kind, id).patch(wanted);
        return pages.done("/prices", wanted.notice());
    }

    private static <T> List<Entry<T>> entries(Route list, Class<T> type) {
        return list.all(JsonNode.class).stream()
                .map(json -> new Entry<>(Json.read(json.toString(), Header.class), Json.read(json.toString(), type)))
                .toList();
    }

    private Record typed(String kind) {
        return switch (kind) {
            case "financing-tariffs" -> new Tariff(form.number("months"), form.percent("monthly_percent"));
            case "partner-products" ->
                new Product(
                        form.text("name"),
                        form.text("type"),
                        form.optional("billing_cycle"),
                        prices(),
                        form.isTicked("per_employee"),
                        form.number("max_extra_companies"),
                        form.optional("family"));
            default ->
                new PartnerTerms(
                        form.optional("reseller_id"),
                        form.optional("implementation_product_id"),
                        form.isTicked("per_employee_pricing"),
                        form.number("per_employee_minimum"),
                        form.lines("families"),
                        form.isTicked("offer") || form.isTicked("discount_percent")
                                ? new WelcomeOffer(form.text("offer"), form.percent("discount_percent"))
                                : null);
        };
    }

    private List<Price> prices() {
        return PARTNER_CURRENCIES.stream()
                .filter(currency ->
                        form.isTicked(currency + ".unit_amount") || form.isTicked(currency + ".retail_amount"))
                .map(currency -> new Price(
                        currency,
                        form.amount(currency + ".unit_amount", currency),
                        form.optionalAmount(currency + ".retail_amount", currency)))
                .toList();
    }
}
