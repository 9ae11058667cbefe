package dev.girolane.pis.ebics;

import dev.girolane.ebics.OrderKind;
import dev.girolane.model.Mode;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.BankOrderId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;

/** How {@code collections} has a batch's file uploaded. Every call may be repeated, and only a release can move money. */
@Path("/internal/bank-orders/{id}")
@Internal(InternalScope.INSTRUCTIONS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class InternalOrderResource {
    private final Orders orders;
    private final UploadOrders uploader;

    InternalOrderResource(Orders orders, UploadOrders uploader) {
        this.orders = orders;
        this.uploader = uploader;
    }

    @PUT
    @Consumes(MediaType.WILDCARD)
    public BankOrder takeOrder(
            @RestPath String id,
            @RestQuery String connection,
            @RestQuery("kind") BankOrder.Kind kind,
            @RestQuery long size,
            InputStream file)
            throws IOException {
        return uploader.take(
                new BankOrderId(id), new BankConnectionId(connection), OrderKind.valueOf(kind.name()), size, file);
    }

    @GET
    public Uni<BankOrder> getOrder(@RestPath String id) {
        return orders.state(new BankOrderId(id));
    }

    @POST
    @Path("/release")
    public Uni<BankOrder> releaseOrder(@RestPath String id, @RestQuery("mode") Mode mode) {
        return uploader.release(new BankOrderId(id), mode);
    }

    @POST
    @Path("/confirm")
    public Uni<BankOrder> confirmOrder(@RestPath String id) {
        return uploader.confirm(new BankOrderId(id));
    }

    /** The answer is {@code withdrawn} only if it worked. */
    @POST
    @Path("/withdraw")
    public Uni<BankOrder> withdrawOrder(@RestPath String id, @RestQuery boolean vouched) {
        return orders.withdraw(new BankOrderId(id), vouched);
    }
}
