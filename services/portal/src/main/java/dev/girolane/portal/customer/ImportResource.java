package dev.girolane.portal.customer;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Flaw;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Currency;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Customers and schedules from a table. The portal keeps nothing, so the browser sends the file once for the preview and again for the import. */
@Path("/portal/{list: customers|schedules}/import")
public class ImportResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    public record Heading(
            @Nullable String heading, @Nullable String field) {}

    public record Result(
            long customersCreated,
            long customersUpdated,
            long customersUnchanged,
            long openItemsCreated,
            long openItemsKnown,
            long schedulesCreated,
            List<Heading> columns,
            List<List<String>> sample) {
        public List<String> cellsOf(int column) {
            return sample.stream()
                    .filter(row -> column < row.size())
                    .map(row -> row.get(column))
                    .limit(3)
                    .toList();
        }
    }

    @CheckedTemplate(basePath = "customer")
    static class Templates {
        static native TemplateInstance upload(String list);

        static native TemplateInstance outcome(@Nullable Result result, List<Flaw> flaws);

        static native TemplateInstance outcomePage(String list, @Nullable Result result, List<Flaw> flaws);
    }

    ImportResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response show(@RestPath String list) {
        return pages.show(Templates.upload(list));
    }

    @POST
    public Response upload(@RestPath String list) {
        boolean preview = !form.verbatim("step").equals("import");
        Currency currency = form.currency();
        Result result;
        try {
            result = list.equals("customers")
                    ? api.at("customer-imports")
                            .with("dry_run", preview)
                            .with("currency", currency)
                            .upload(form.requiredFile("file"), Result.class)
                    : api.at("schedule-imports")
                            .with("dry_run", preview)
                            .with("currency", currency)
                            .upload(form.requiredFile("file"), Result.class);
        } catch (Refused refusal) {
            if (refusal.flaws().isEmpty()) {
                throw refusal;
            }
            return outcome(list, null, refusal.flaws());
        }
        if (preview) {
            return outcome(list, result, List.of());
        }
        String customers = say(
                "customers_imported",
                Formats.count(result.customersCreated()),
                Formats.count(result.customersUpdated()));
        return pages.done(
                "/" + list,
                customers + " "
                        + (list.equals("customers")
                                ? say("new_open_items", Formats.count(result.openItemsCreated()))
                                : say("new_schedules", Formats.count(result.schedulesCreated()))));
    }

    private Response outcome(String list, @Nullable Result result, List<Flaw> flaws) {
        return pages.show(
                pages.isPartial() ? Templates.outcome(result, flaws) : Templates.outcomePage(list, result, flaws));
    }
}
