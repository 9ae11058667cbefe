package dev.girolane.portal.books;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.statement.StatementPreview;
import dev.girolane.model.statement.StatementTable;
import dev.girolane.model.statement.StatementView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.bank.CollectionAccount;
import dev.girolane.portal.bank.Feed;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The portal keeps nothing, so the browser sends the file once for each preview and again for the import. */
@Path("/portal/statements")
public class StatementResource {
    private static final List<String> OPTIONS =
            List.of("iban", "currency", "encoding", "date_order", "decimal_mark", "text_lines", "mapping");

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Clock clock;

    /** @param corrected whether the meanings are the user's, and must be sent again with the import */
    public record Columns(StatementTable table, String fileName, boolean corrected) {}

    record Forecast(List<Effects> effects) {}

    record Withdrawn(StatementView statement, List<Effects> effects) {}

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance statements(
                Listing<StatementView> page, List<CollectionAccount> accounts, List<Feed> posting);

        static native TemplateInstance statement(StatementView file);

        static native TemplateInstance withdraw(StatementView file, List<Effects> effects);

        static native TemplateInstance preview(StatementView file, List<Effects> effects, @Nullable Columns columns);

        static native TemplateInstance previewPage(
                StatementView file, List<Effects> effects, @Nullable Columns columns);

        static native TemplateInstance refused(String reason, Columns columns);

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
                api.at("statements").page(StatementView.class),
                feeds.stream().map(Feed::account).toList(),
                posting(feeds)));
    }

    @GET
    @Path("/progress")
    public Response showProgress() {
        return pages.show(Templates.posting(posting(Feed.all(api, clock))));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        return pages.show(Templates.statement(api.at("statements", id).get(StatementView.class)));
    }

    @GET
    @Path("/{id}/withdraw")
    public Response previewWithdrawal(@RestPath String id) {
        Withdrawn preview = api.at("statements", id).with("dry_run", true).deleteSlowly(Withdrawn.class);
        return pages.show(
                preview.statement().withdrawnAt() == null
                        ? Templates.withdraw(preview.statement(), preview.effects())
                        : Templates.statement(preview.statement()));
    }

    @POST
    @Path("/{id}/withdraw")
    public Response withdraw(@RestPath String id) {
        StatementView file =
                api.at("statements", id).deleteSlowly(Withdrawn.class).statement();
        return pages.done("/books", WithdrawalNotice.of(file));
    }

    @POST
    public Response upload() {
        boolean preview = !form.verbatim("step").equals("import");
        ColumnChoices choices = new ColumnChoices(form);
        try {
            StatementView file = api.at("statements")
                    .with("dry_run", preview)
                    .with("file_name", form.fileName("file"))
                    .with("columns", choices.parameter())
                    .withEach(OPTIONS, form::optional)
                    .upload(form.requiredFile("file"), StatementView.class);
            return preview ? preview(file, choices) : imported(file);
        } catch (Refused refusal) {
            return refusedWithColumns(refusal, choices);
        }
    }

    private Response preview(StatementView file, ColumnChoices choices) {
        StatementPreview preview = Objects.requireNonNull(file.preview());
        List<Effects> effects = preview.id() == null
                ? List.of()
                : api.at("statement-previews", preview.id()).get(Forecast.class).effects();
        return pages.show(
                pages.isPartial()
                        ? Templates.preview(
                                file, effects, preview.table() == null ? null : columns(preview.table(), choices))
                        : Templates.previewPage(file, effects, null));
    }

    private Response imported(StatementView file) {
        String done = say("statement_imported", Formats.count(file.newEntries()));
        boolean differs =
                file.accounts().stream().anyMatch(account -> Objects.requireNonNullElse(account.difference(), 0L) != 0);
        return pages.done("/statements", differs ? done + " " + say("books_now_differ") : done);
    }

    /** A table that was refused is shown with its first rows, so that the user can say what they are. */
    private Response refusedWithColumns(Refused refusal, ColumnChoices choices) {
        if (refusal.status() != 422 || !pages.isPartial() || form.file("file").isEmpty()) {
            throw refusal;
        }
        StatementTable table = api.at("statement-tables")
                .with("encoding", form.optional("encoding"))
                .upload(form.requiredFile("file"), StatementTable.class);
        if (table.columns().isEmpty()) {
            throw refusal;
        }
        return pages.show(Templates.refused(pages.refusals().text(refusal), columns(choices.over(table), choices)));
    }

    private Columns columns(StatementTable table, ColumnChoices choices) {
        return new Columns(table, form.fileName("file"), choices.areCorrected());
    }

    private static List<Feed> posting(List<Feed> feeds) {
        return feeds.stream().filter(Feed::isPosting).toList();
    }
}
