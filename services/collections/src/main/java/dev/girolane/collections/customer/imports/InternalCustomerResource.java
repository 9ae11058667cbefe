package dev.girolane.collections.customer.imports;

import dev.girolane.model.customer.CustomerRows;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/customer-rows")
@Internal(InternalScope.BILLING)
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class InternalCustomerResource {
    private final ImportCustomers importer;

    InternalCustomerResource(ImportCustomers importer) {
        this.importer = importer;
    }

    @POST
    @Operation(hidden = true)
    public Uni<CustomerRows.Result> storeCustomerRows(CustomerRows.Request request) {
        return importer.run(request);
    }
}
