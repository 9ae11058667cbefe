package dev.girolane.portal.customer;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.language.Display;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;

/** Schedules come with their customers, and by the same form. */
@Path("/portal/schedules/import")
public class ScheduleImportResource {
    private final Api api;
    private final Form form;
    private final Display display;
    private final ImportTable tables;

    ScheduleImportResource(Api api, Form form, Display display, ImportTable tables) {
        this.api = api;
        this.form = form;
        this.display = display;
        this.tables = tables;
    }

    @GET
    public Response show() {
        return tables.showForm(ImportKind.SCHEDULES);
    }

    @POST
    public Response upload() {
        return tables.run(
                ImportKind.SCHEDULES,
                (dryRun, columns, file) -> api.at("schedule-imports")
                        .with("dry_run", dryRun)
                        .with("columns", columns)
                        .withEach(ImportTable.OPTIONS, form::optional)
                        .withEach(List.of("interval", "delivery", "direct_debit"), form::optional)
                        .with("time_zone", display.zone())
                        .upload(file, ImportTable.Result.class));
    }
}
