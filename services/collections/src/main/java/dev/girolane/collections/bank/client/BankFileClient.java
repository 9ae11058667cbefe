package dev.girolane.collections.bank.client;

import dev.girolane.model.files.BankFiles;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.BankOrderId;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.buffer.Buffer;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** What {@code pis-gateway} exchanges with banks as files. */
@Path("/internal")
@RegisterRestClient(configKey = "bank-files")
@RegisterProvider(ServiceToken.class)
public interface BankFileClient {
    @GET
    @Path("/bank-files/connections/{id}")
    Uni<BankFiles.Connection> connection(@RestPath BankConnectionId id);

    @POST
    @Path("/bank-files/news")
    Uni<List<BankFiles.News>> news(BankFiles.Question question);

    /** It blocks. */
    @GET
    @Path("/bank-files/{id}")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    InputStream content(@RestPath String id);

    @POST
    @Path("/bank-files/{id}/outcome")
    Uni<Void> note(@RestPath String id, BankFiles.Outcome outcome);

    /** Stores the file, and uploads nothing yet. */
    @PUT
    @Path("/bank-orders/{id}")
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    Uni<BankOrder> handOver(
            @RestPath BankOrderId id,
            @RestQuery BankConnectionId connection,
            @RestQuery String kind,
            @RestQuery long size,
            Multi<Buffer> file);

    @GET
    @Path("/bank-orders/{id}")
    Uni<BankOrder> order(@RestPath BankOrderId id);

    /** Allows one try within the next minute. */
    @POST
    @Path("/bank-orders/{id}/release")
    Uni<BankOrder> release(@RestPath BankOrderId id, @RestQuery String mode);

    @POST
    @Path("/bank-orders/{id}/confirm")
    Uni<BankOrder> confirm(@RestPath BankOrderId id);

    @POST
    @Path("/bank-orders/{id}/withdraw")
    Uni<BankOrder> withdraw(@RestPath BankOrderId id, @RestQuery boolean vouched);
}
