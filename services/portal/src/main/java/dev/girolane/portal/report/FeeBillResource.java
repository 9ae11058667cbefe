package dev.girolane.portal.report;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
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

    FeeBillResource(Api api, Pages pages) {
        this.api = api;
        this.pages = pages;
    }

    @GET
    public Response list() {
        return pages.show(Templates.feeBills(
                api.at("fee-bills").page(FeeBill.class), api.at("balances").all(Balance.class)));
    }
}
