package dev.girolane.portal.account;

import static dev.girolane.portal.language.Phrases.say;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.account.FeePlan;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

@Path("/portal/fee-plans")
public class FeePlanResource {
    private static final int RATES = 3;

    /** A rate for every currency has its fixed parts in minor units, which are written here as hundredths. */
    private static final Currency TWO_DECIMALS = Currency.getInstance("EUR");

    private final Api api;
    private final Pages pages;
    private final Form form;

    public record Plan(String id, String name, List<FeePlan.Rate> rates, Instant createdAt) {
        public String fixed(FeePlan.Rate rate, long minorUnits) {
            return Formats.decimal(minorUnits, requireNonNullElse(rate.currency(), TWO_DECIMALS));
        }
    }

    record NewPlan(String name, List<FeePlan.Rate> rates) {}

    @CheckedTemplate(basePath = "account")
    static class Templates {
        static native TemplateInstance plans(Listing<Plan> page, int rates);
    }

    FeePlanResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.plans(api.shared("fee-plans").page(Plan.class), RATES));
    }

    @POST
    public Response create() {
        List<FeePlan.Rate> rates = IntStream.rangeClosed(1, RATES)
                .filter(row -> Stream.of("currency", "fixed", "percent", "refund", "commission")
                        .anyMatch(field -> form.optional(field + row) != null))
                .mapToObj(this::rate)
                .toList();
        api.shared("fee-plans").post(new NewPlan(form.text("name"), rates));
        return pages.done("/fee-plans", say("plan_made"));
    }

    private FeePlan.Rate rate(int row) {
        String code = form.optional("currency" + row);
        Currency currency = code == null ? null : NumberInput.currency(code);
        Currency scale = requireNonNullElse(currency, TWO_DECIMALS);
        return new FeePlan.Rate(
                currency,
                NumberInput.amount("payment_fixed", orZero("fixed" + row), scale),
                NumberInput.percentage("payment_basis_points", orZero("percent" + row)),
                NumberInput.amount("refund_fixed", orZero("refund" + row), scale),
                NumberInput.percentage("commission_basis_points", orZero("commission" + row)));
    }

    private String orZero(String field) {
        return requireNonNullElse(form.optional(field), "0");
    }
}
