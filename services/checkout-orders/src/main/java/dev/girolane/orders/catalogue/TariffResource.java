package dev.girolane.orders.catalogue;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.Parameters;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/financing-tariffs")
@Tag(name = "Catalogue")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class TariffResource {
    private final ManageCatalogue.Section<LeasingTariff, View> section;

    @Schema(name = "FinancingTariff")
    public record View(
            @JsonUnwrapped Entry.Header header,
            @JsonUnwrapped LeasingTariff fields) {}

    TariffResource(ManageCatalogue catalogue) {
        this.section = catalogue.section(EntryType.TARIFF, entry -> new View(entry.header(), entry.fields()));
    }

    @POST
    @RequiresScope(Scope.CATALOGUE_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Add a leasing tariff")
    @APIResponseSchema(value = View.class, responseCode = "201")
    public Uni<Answer> createFinancingTariff(@Context Call call, LeasingTariff fields) {
        return section.create(call, fields);
    }

    @GET
    @RequiresScope(Scope.CATALOGUE_READ)
    @Operation(summary = "List leasing tariffs")
    public Uni<Page<View>> listFinancingTariffs(@Context Call call, @BeanParam Paging paging) {
        return section.list(call, paging);
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.CATALOGUE_READ)
    @Operation(summary = "Read a leasing tariff")
    public Uni<View> getFinancingTariff(@Context Call call, @RestPath String id) {
        return section.get(call, id);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.CATALOGUE_WRITE)
    @Operation(summary = "Change a leasing tariff", description = "A field that is left out stays as it is.")
    @RequestBodySchema(LeasingTariff.class)
    public Uni<View> changeFinancingTariff(@Context RoutingContext http, @RestPath String id) {
        return Parameters.of(http).chain(given -> section.change(Call.of(http), id, given));
    }
}
