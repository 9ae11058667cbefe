package dev.girolane.ais.statement;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.girolane.ais.entry.Reach;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.OptionsBuilder;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.StatementTable;
import dev.girolane.model.statement.StatementView;
import dev.girolane.money.Iban;
import dev.girolane.tables.DateOrder;
import dev.girolane.tables.DecimalMark;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.HttpCall;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.DryRunFilter;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.security.NoSuchAlgorithmException;
import java.util.Currency;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@Tag(name = "Statements")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class StatementResource {
    private static final int LONGEST_NAME = 255;
    private static final String COLUMNS =
            "must be pairs such as date:Day,amount:Sum, where the first of each is one of "
                    + Stream.of(Options.Column.values()).map(Json::name).collect(Collectors.joining(", "));

    private final Imports imports;
    private final ImportStatement importer;
    private final Idempotency idempotency;
    private final Turns turns;

    StatementResource(Imports imports, ImportStatement importer, Idempotency idempotency, Turns turns) {
        this.turns = turns;
        this.imports = imports;
        this.importer = importer;
        this.idempotency = idempotency;
    }

    @POST
    @Path("/statements")
    @RequiresScope(Scope.STATEMENTS_WRITE)
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "Import a statement file",
            description =
                    "The body is the file: camt.052, camt.053, camt.054, MT940, OFX, CSV, xlsx, or a zip of them, up to 256 MiB. A dry run answers 200 and changes nothing."
                            + " What an import says of a table is saved with its account, and `mapping=none` sets that aside.")
    @APIResponseSchema(value = StatementView.class, responseCode = "201")
    public Response importStatement(
            @Context RoutingContext http,
            @RestQuery("dry_run") @DefaultValue("false") Boolean dryRun,
            @RestQuery @Nullable String iban,
            @RestQuery("currency") @Nullable Currency currency,
            @RestQuery @Nullable String encoding,
            @RestQuery("date_order") @Nullable DateOrder dateOrder,
            @RestQuery("decimal_mark") @Nullable DecimalMark decimalMark,
            @RestQuery @Nullable String columns,
            @RestQuery("text_lines") @Nullable String textLines,
            @RestQuery @Nullable String mapping,
            @RestQuery("file_name") @Nullable String fileName,
            @Nullable InputStream body)
            throws IOException, NoSuchAlgorithmException {
        HttpCall call = Call.of(http);
        Caller caller = call.caller();
        caller.requireInCharge("statements");
        if (mapping != null && !mapping.matches("saved|none")) {
            throw Problem.invalid("mapping", "must be saved or none");
        }
        if (fileName != null && fileName.length() > LONGEST_NAME) {
            throw Problem.invalid("file_name", "may have " + LONGEST_NAME + " characters at most");
        }
        Options options = new Options(
                currency,
                charset(encoding),
                dateOrder,
                decimalMark,
                columns(columns),
                Query.parse(
                        "text_lines",
                        textLines,
                        StatementResource::lineNumbers,
                        "must be line numbers such as 7,9, or none"));
        ImportStatement.Request request = new ImportStatement.Request(
                Reach.of(caller),
                Query.parse("iban", iban, Iban::new, "must be an IBAN"),
                options,
                !"none".equals(mapping),
                dryRun,
                SourceEntry.clean(fileName),
                caller.author());
        try (Turns.Place place = turns.admit(request.reach());
                Upload upload = Upload.of(body)) {
            Supplier<StatementView> run = () -> place.read(upload, () -> importer.run(upload.file(), request));
            if (dryRun) {
                // A preview holds payers' names, so it is not stored as the answer to an idempotency key.
                return Response.ok(run.get())
                        .header(DryRunFilter.HEADER, "true")
                        .build();
            }
            call.setBody(new TextNode(upload.digest()));
            return idempotency
                    .once(
                            call,
                            () -> Uni.createFrom()
                                    .item(run)
                                    .map(Answer::created)
                                    .runSubscriptionOn(
                                            io.smallrye.mutiny.infrastructure.Infrastructure.getDefaultWorkerPool()))
                    .map(Answer::toResponse)
                    .await()
                    .indefinitely();
        }
    }

    @GET
    @Path("/statements")
    @RequiresScope(Scope.STATEMENTS_READ)
    @Operation(summary = "List the imports")
    public Uni<Page<StatementView>> listStatements(@Context Call call, @BeanParam Paging paging) {
        return imports.page(Reach.of(call.caller()), paging);
    }

    @POST
    @Path("/statement-tables")
    @RequiresScope(Scope.STATEMENTS_WRITE)
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "See the first rows of a CSV file or a workbook",
            description =
                    "It helps to write `columns=` for a file that an import refuses. Nothing is stored, and a file in another format has no columns.")
    public StatementTable describeStatementTable(
            @Context RoutingContext http,
            @RestQuery @Nullable String encoding,
            @RestQuery @Nullable String columns,
            @Nullable InputStream body)
            throws IOException, NoSuchAlgorithmException {
        Reach reach = Reach.of(Call.of(http).caller());
        Options options = OptionsBuilder.options()
                .columns(columns(columns))
                .encoding(charset(encoding))
                .build();
        try (Turns.Place place = turns.admit(reach);
                Upload upload = Upload.of(body)) {
            return place.read(upload, () -> FirstRows.of(upload.file(), options));
        }
    }

    private static @Nullable Charset charset(@Nullable String encoding) {
        return Query.parse("encoding", encoding, Charset::forName, "must be an encoding, such as windows-1250");
    }

    private static Map<Options.Column, String> columns(@Nullable String pairs) {
        return requireNonNullElse(Query.parse("columns", pairs, Options::parseColumns, COLUMNS), Map.of());
    }

    private static Set<Integer> lineNumbers(String list) {
        return list.equals("none")
                ? Set.of()
                : Stream.of(list.split(","))
                        .map(String::strip)
                        .map(Integer::valueOf)
                        .collect(Collectors.toSet());
    }
}
