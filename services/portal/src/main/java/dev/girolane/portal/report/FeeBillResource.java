package dev.girolane.portal.report;

import static dev.girolane.portal.language.Phrases.say;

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
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Nothing is taken from money that goes straight to its owner's bank, so the fees on it are billed each month. */
@Path("/portal/fee-bills")
public class FeeBillResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    record NewFeeBill(Currency currency) {}

    public record FeeBill(
            String id,
            String month,
            Currency currency,
            long amount,
            String status,
            Instant createdAt,
            @Nullable Instant paidAt) {}

    @CheckedTemplate(basePath = "report")
    static class Templates {
        static native TemplateInstance feeBills(Listing<FeeBill> page, List<Balance> balances);
    }

    FeeBillResource(Api api, Pages pages, Form form) {
        this.form = form;
        this.api = api;
        this.pages = pages;
    }

    @GET
    public Response list() {
        return pages.show(Templates.feeBills(
                api.at("fee-bills").page(FeeBill.class), api.at("balances").all(Balance.class)));
    }

    @POST
    public Response billNow() {
        api.at("fee-bills").post(new NewFeeBill(form.currency()));
        return pages.done("/fee-bills", say("fees_billed"));
    }
}
