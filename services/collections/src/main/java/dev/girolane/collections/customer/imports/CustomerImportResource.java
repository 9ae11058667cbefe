package dev.girolane.collections.customer.imports;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.girolane.tables.imports.Field;
import dev.girolane.tables.imports.ImportFile;
import dev.girolane.tables.imports.ImportOptions;
import dev.girolane.tables.imports.ImportQuery;
import dev.girolane.tables.imports.Turns;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.HttpCall;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.DryRunFilter;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/customer-imports")
@Tag(name = "Customers")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class CustomerImportResource {
    private static final int MOST_ROWS = 200_000;

    private final ImportCustomers importer;
    private final Turns turns = new Turns();

    CustomerImportResource(ImportCustomers importer) {
        this.importer = importer;
    }

    @POST
    @RequiresScope(Scope.CUSTOMERS_WRITE)
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "Import customers, with their open items and mandates",
            description =
                    "The body is the file: CSV or xlsx, up to 64 MiB and 200,000 rows. Open items need the scope payments.write too, and mandates need mandates.write. A dry run answers 200 and changes nothing.")
    @APIResponseSchema(value = CustomerImport.class, responseCode = "201")
    public Response importCustomers(
            @Context RoutingContext http,
            @RestQuery("dry_run") @DefaultValue("false") Boolean dryRun,
            @BeanParam ImportQuery query,
            @Nullable InputStream body)
            throws IOException, NoSuchAlgorithmException {
        HttpCall call = Call.of(http);
        ImportOptions options = query.options();
        try (ImportFile file = ImportFile.of(body)) {
            call.setBody(new TextNode(file.digest()));
            Answer answer =
                    turns.take(() -> importer.run(call, file.table(Field.OF_CUSTOMERS, options, MOST_ROWS), dryRun));
            return Response.fromResponse(answer.toResponse())
                    .header(DryRunFilter.HEADER, dryRun ? "true" : null)
                    .build();
        }
    }
}
