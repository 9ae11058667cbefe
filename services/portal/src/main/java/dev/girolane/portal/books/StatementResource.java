package dev.girolane.portal.books;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.bank.CollectionAccount;
import dev.girolane.portal.bank.Feed;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.util.Currency;
import java.util.List;

/** The portal keeps nothing, so the browser sends the file once for the preview and again for the import. */
@Path("/portal/statements")
public class StatementResource {
    private static final List<String> OPTIONS =
            List.of("iban", "currency", "encoding", "date_order", "decimal_mark", "columns", "text_lines");

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Clock clock;

    public record Total(Currency currency, long entries, long credits, long debits) {}

    public record Imported(
            String format, long newEntries, List<String> warnings, List<Total> totals, Instant createdAt) {}

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance statements(
                Listing<Imported> page, List<CollectionAccount> accounts, List<Feed> posting);

        static native TemplateInstance preview(Imported file);

        static native TemplateInstance previewPage(Imported file);

        static native TemplateInstance posting(List<Feed> posting);
    }

    StatementResource(Api api, Pages pages, Form form, Clock clock) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.clock = clock;
    }

    @GET
    public Response list() {
        List<Feed> feeds = Feed.all(api, clock);
        return pages.show(Templates.statements(
                api.at("statements").page(Imported.class),
                feeds.stream().map(Feed::account).toList(),
                posting(feeds)));
    }

    @GET
    @Path("/progress")
    public Response showProgress() {
        return pages.show(Templates.posting(posting(Feed.all(api, clock))));
    }

    @POST
    public Response upload() {
        boolean preview = !form.verbatim("step").equals("import");
        Route route = api.at("statements").with("dry_run", preview);
        for (String option : OPTIONS) {
            route = route.with(option, form.optional(option));
        }
        Imported file = route.upload(form.requiredFile("file"), Imported.class);
        if (preview) {
            return pages.show(pages.isPartial() ? Templates.preview(file) : Templates.previewPage(file));
        }
        return pages.done(
                "/statements", "The statement is imported. New entries: " + Formats.count(file.newEntries()) + ".");
    }

    private static List<Feed> posting(List<Feed> feeds) {
        return feeds.stream().filter(Feed::isPosting).toList();
    }
}
