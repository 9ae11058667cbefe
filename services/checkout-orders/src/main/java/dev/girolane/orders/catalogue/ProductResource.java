package dev.girolane.orders.catalogue;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/products")
@Tag(name = "Catalogue")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ProductResource {
    private final ManageCatalogue.Shelf<Product, View> shelf;

    @Schema(name = "Product")
    public record View(
            @JsonUnwrapped Entry.Header header,
            @JsonUnwrapped Product fields) {}

    ProductResource(ManageCatalogue catalogue) {
        this.shelf = catalogue.shelf(Kind.PRODUCT, entry -> new View(entry.header(), entry.fields()));
    }

    @POST
    @Scope("catalogue.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Add a product")
    @APIResponseSchema(value = View.class, responseCode = "201")
    public Uni<Response> createProduct(@Context RoutingContext http, Product fields) {
        return shelf.create(http, fields);
    }

    @GET
    @Scope("catalogue.read")
    @Operation(summary = "List products")
    public Uni<Page<View>> listProducts(@Context RoutingContext http, @BeanParam Paging paging) {
        return shelf.list(http, paging);
    }

    @GET
    @Path("/{id}")
    @Scope("catalogue.read")
    @Operation(summary = "Read a product")
    public Uni<View> getProduct(@Context RoutingContext http, @RestPath String id) {
        return shelf.get(http, id);
    }

    @PATCH
    @Path("/{id}")
    @Scope("catalogue.write")
    @Operation(summary = "Change a product", description = "A field that is left out stays as it is.")
    @RequestBodySchema(Product.class)
    public Uni<View> changeProduct(@Context RoutingContext http, @RestPath String id) {
        return shelf.change(http, id);
    }
}
