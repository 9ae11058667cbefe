package dev.girolane.scheduler.imports;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.scheduler.schedule.CreateSchedule;
import dev.girolane.scheduler.schedule.DirectDebits;
import dev.girolane.scheduler.schedule.NewSchedule;
import dev.girolane.tables.imports.Field;
import dev.girolane.tables.imports.ImportFile;
import dev.girolane.tables.imports.ImportOptions;
import dev.girolane.tables.imports.ImportQuery;
import dev.girolane.tables.imports.ImportTable;
import dev.girolane.tables.imports.Interval;
import dev.girolane.tables.imports.Turns;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.HttpCall;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.DryRunFilter;
import dev.girolane.web.input.Query;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.security.NoSuchAlgorithmException;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/schedule-imports")
@Tag(name = "Schedules")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ScheduleImportResource {
    private static final int MOST_ROWS = 10_000;

    private final ImportSchedules importer;
    private final Idempotency idempotency;
    private final DirectDebits debits;
    private final Turns turns = new Turns();

    ScheduleImportResource(ImportSchedules importer, Idempotency idempotency, DirectDebits debits) {
        this.debits = debits;
        this.importer = importer;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.SCHEDULES_WRITE)
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "Import schedules, with their customers and mandates",
            description =
                    "The body is the file: CSV or xlsx, up to 64 MiB and 10,000 rows. It needs the scope customers.write too, and mandates need mandates.write. A row with a mandate is collected under it, unless `direct_debit` is false. A dry run answers 200 and changes nothing.")
    @APIResponseSchema(value = ScheduleImport.class, responseCode = "201")
    public Response importSchedules(
            @Context RoutingContext http,
            @RestQuery("dry_run") @DefaultValue("false") Boolean dryRun,
            @RestQuery @Nullable String interval,
            @RestQuery("time_zone") @Nullable String timeZone,
            @RestQuery("delivery") ScheduleView.@Nullable Delivery delivery,
            @RestQuery("direct_debit") @Nullable Boolean directDebit,
            @BeanParam ImportQuery query,
            @Nullable InputStream body)
            throws IOException, NoSuchAlgorithmException {
        HttpCall call = Call.of(http);
        Caller caller = call.caller();
        caller.requireScope(Scope.CUSTOMERS_WRITE);
        CreateSchedule.requireApproved(caller);
        ImportOptions options = query.options();
        ScheduleRow.Usual usual = new ScheduleRow.Usual(
                Query.parse(
                        "interval",
                        interval,
                        Interval::of,
                        "must be an interval such as monthly, quarterly, yearly or 2 weeks"),
                NewSchedule.zone(Query.text("time_zone", timeZone)).getId(),
                delivery,
                debits.check(caller, directDebit, null)
                        .await()
                        .indefinitely()
                        .map(DirectDebits.Checked::debit)
                        .orElse(null));
        try (ImportFile file = ImportFile.of(body)) {
            call.setBody(new TextNode(file.digest()));
            return turns.take(() -> {
                ImportTable table = file.table(
                        Boolean.FALSE.equals(directDebit) ? Field.OF_SCHEDULES_WITHOUT_MANDATES : Field.OF_SCHEDULES,
                        options,
                        MOST_ROWS);
                Supplier<ScheduleImport> run = () -> importer.run(caller, table, usual, dryRun);
                // A dry run's answer holds names, so it is not stored for an idempotency key.
                return dryRun
                        ? Response.ok(run.get())
                                .header(DryRunFilter.HEADER, "true")
                                .build()
                        : idempotency
                                .once(
                                        call,
                                        () -> Uni.createFrom()
                                                .item(run)
                                                .map(Answer::created)
                                                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool()))
                                .await()
                                .indefinitely()
                                .toResponse();
            });
        }
    }
}
