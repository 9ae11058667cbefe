package dev.girolane.portal.customer;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Flaw;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Previews or imports a table. The portal keeps nothing, so the browser sends the file once for each preview and again for the import. */
@Singleton
public final class ImportTable {
    static final List<String> OPTIONS = List.of("currency", "country", "date_order", "decimal_mark", "encoding");

    private final Pages pages;
    private final Form form;

    public record Heading(String heading, @Nullable String field) {}

    public record Result(
            long customersCreated,
            long customersUpdated,
            long customersUnchanged,
            long openItemsCreated,
            long openItemsKnown,
            long mandatesCreated,
            long mandatesUpdated,
            long schedulesCreated,
            long schedulesKnown,
            List<Heading> columns,
            List<List<String>> sample,
            List<String> warnings) {
        public boolean changesMandates() {
            return mandatesCreated + mandatesUpdated > 0;
        }

        public List<String> cellsOf(int column) {
            return sample.stream()
                    .filter(row -> column < row.size())
                    .map(row -> row.get(column))
                    .limit(3)
                    .toList();
        }
    }

    /**
     * @param columns those that the user chose, which the next request needs again
     * @param result none if the file has faults
     */
    public record Outcome(
            ImportKind kind,
            String fileName,
            @Nullable String columns,
            @Nullable Result result,
            List<Flaw> faults) {}

    /** Sends the file to its route. */
    interface Upload {
        Result send(boolean dryRun, @Nullable String columns, java.nio.file.Path file);
    }

    @CheckedTemplate(basePath = "customer")
    static class Templates {
        static native TemplateInstance upload(ImportKind kind);

        static native TemplateInstance outcome(Outcome outcome);

        static native TemplateInstance outcomePage(Outcome outcome);
    }

    ImportTable(Pages pages, Form form) {
        this.pages = pages;
        this.form = form;
    }

    Response showForm(ImportKind kind) {
        return pages.show(Templates.upload(kind));
    }

    Response run(ImportKind kind, Upload upload) {
        boolean preview = !form.verbatim("step").equals("import");
        String columns = form.isTicked("columns") ? form.text("columns") : ImportColumns.chosenIn(form, kind);
        try {
            Result result = upload.send(preview, columns, form.requiredFile("file"));
            return preview
                    ? show(new Outcome(kind, form.fileName("file"), columns, result, List.of()))
                    : imported(kind, result);
        } catch (Refused refusal) {
            if (refusal.flaws().stream().noneMatch(flaw -> flaw.field().startsWith("line "))) {
                throw refusal;
            }
            return show(new Outcome(kind, form.fileName("file"), columns, null, refusal.flaws()));
        }
    }

    private Response imported(ImportKind kind, Result result) {
        return pages.done(
                "/" + kind.section(),
                say(
                                "customers_imported",
                                Formats.count(result.customersCreated()),
                                Formats.count(result.customersUpdated()))
                        + " "
                        + (kind.isOfSchedules()
                                ? say("new_schedules", Formats.count(result.schedulesCreated()))
                                : say("new_open_items", Formats.count(result.openItemsCreated())))
                        + (result.changesMandates()
                                ? " "
                                        + say(
                                                "new_mandates",
                                                Formats.count(result.mandatesCreated()),
                                                Formats.count(result.mandatesUpdated()))
                                : ""));
    }

    private Response show(Outcome outcome) {
        return pages.show(pages.isPartial() ? Templates.outcome(outcome) : Templates.outcomePage(outcome));
    }
}
