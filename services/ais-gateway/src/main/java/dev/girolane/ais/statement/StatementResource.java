package dev.girolane.ais.statement;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.girolane.ais.format.Options;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.json.Json;
import dev.girolane.money.Iban;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.HttpCall;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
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
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Currency;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/statements")
@Tag(name = "Statements")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class StatementResource {
    private static final long LARGEST_BYTES = 256L * 1024 * 1024;
    private static final String COLUMNS =
            "must be pairs such as date:Day,amount:Sum, where the first of each is one of "
                    + Stream.of(Options.Column.values()).map(Json::name).collect(Collectors.joining(", "));

    private final Database database;
    private final ImportStatement importer;
    private final Idempotency idempotency;
    private final Semaphore turns = new Semaphore(2, true);

    StatementResource(Database database, ImportStatement importer, Idempotency idempotency) {
        this.database = database;
        this.importer = importer;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.STATEMENTS_WRITE)
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "As the operator, import a statement file",
            description =
                    "The body is the file: camt.052, camt.053, camt.054, MT940, OFX, CSV, xlsx, or a zip of them, up to 256 MiB. A dry run answers 200 and stores nothing.")
    @APIResponseSchema(value = Imported.class, responseCode = "201")
    public Response importStatement(
            @Context RoutingContext http,
            @RestQuery("dry_run") @DefaultValue("false") Boolean dryRun,
            @RestQuery @Nullable String iban,
            @RestQuery("currency") @Nullable Currency currency,
            @RestQuery @Nullable String encoding,
            @RestQuery("date_order") Options.@Nullable DateOrder dateOrder,
            @RestQuery("decimal_mark") Options.@Nullable DecimalMark decimalMark,
            @RestQuery @Nullable String columns,
            @RestQuery("text_lines") @Nullable String textLines,
            @Nullable InputStream body)
            throws IOException, NoSuchAlgorithmException {
        HttpCall call = Call.of(http);
        call.caller().requireOperator();
        Options options = new Options(
                currency,
                Query.parse("encoding", encoding, Charset::forName, "must be an encoding, such as windows-1250"),
                dateOrder,
                decimalMark,
                requireNonNullElse(Query.parse("columns", columns, Options::parseColumns, COLUMNS), Map.of()),
                Query.parse(
                        "text_lines",
                        textLines,
                        StatementResource::lineNumbers,
                        "must be line numbers such as 7,9, or none"));
        ImportStatement.Request request = new ImportStatement.Request(
                call.caller().mode(), Query.parse("iban", iban, Iban::new, "must be an IBAN"), options, dryRun);
        java.nio.file.Path file = Files.createTempFile("girolane-statement", null);
        try (DigestInputStream upload = new DigestInputStream(
                requireNonNullElse(body, InputStream.nullInputStream()), MessageDigest.getInstance("SHA-256"))) {
            if (StatementFiles.copy(upload, file, LARGEST_BYTES) > LARGEST_BYTES) {
                throw new Problem(
                        413, "body_too_large", "A statement file may be 256 MiB at most. Zip it, or split it by date.");
            }
            call.setBody(new TextNode(
                    HexFormat.of().formatHex(upload.getMessageDigest().digest())));
            return idempotency
                    .once(
                            call,
                            () -> Uni.createFrom()
                                    .item(() -> run(file, request))
                                    .runSubscriptionOn(
                                            io.smallrye.mutiny.infrastructure.Infrastructure.getDefaultWorkerPool()))
                    .map(Answer::toResponse)
                    .await()
                    .indefinitely();
        } finally {
            Files.delete(file);
        }
    }

    @GET
    @RequiresScope(Scope.STATEMENTS_READ)
    @Operation(summary = "As the operator, list the imports")
    public Uni<Page<Imported>> listStatements(@Context Call call, @BeanParam Paging paging) {
        Caller caller = call.caller();
        caller.requireOperator();
        return paging.list(
                database,
                Statement.of("SELECT result::text FROM statement WHERE mode = ?", caller.mode()),
                "id",
                row -> row.json("result", Imported.class));
    }

    /** Runs at most two imports at a time, which bounds their memory. */
    private Answer run(java.nio.file.Path file, ImportStatement.Request request) {
        turns.acquireUninterruptibly();
        try {
            Imported result = importer.run(file, request);
            return request.dryRun() ? Answer.ok(result) : Answer.created(result);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            turns.release();
        }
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
