package dev.girolane.orders.promotion;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.order.PromotionCodeView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/promotion-codes")
@Tag(name = "Promotion codes")
@Produces(MediaType.APPLICATION_JSON)
@RequiresScope(Scope.ORDERS_READ)
public class PromotionCodeResource {
    private final Database database;

    PromotionCodeResource(Database database) {
        this.database = database;
    }

    @GET
    @Operation(summary = "List the codes that scanners have sold")
    public Uni<Page<PromotionCodeView>> listPromotionCodes(
            @Context Call call,
            @RestQuery("status") PromotionCodeView.@Nullable Status status,
            @RestQuery("promotion_id") @Nullable String promotion,
            @BeanParam Paging paging) {
        Statement select = Codes.own(call.caller())
                .plusIfGiven("AND c.status = ?", status)
                .plusIfGiven("AND c.promotion_id = ?", promotion);
        return paging.list(database, select, "c.id", row -> shown(call, Codes.read(row)));
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Read a promotion code")
    public Uni<PromotionCodeView> getPromotionCode(@Context Call call, @RestPath String id) {
        return Codes.required(database, Codes.own(call.caller()).plus("AND c.id = ?", id))
                .map(code -> shown(call, code));
    }

    /** Whoever reads a code can spend it, so reading orders is not enough. */
    private static PromotionCodeView shown(Call call, Code code) {
        Caller caller = call.caller();
        return caller.hasScope(Scope.ORDERS_WRITE) || caller.hasScope(Scope.PROMOTION_CODES_WRITE)
                ? code.view()
                : code.view().withoutCode();
    }
}
