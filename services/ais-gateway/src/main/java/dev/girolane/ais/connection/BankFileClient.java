package dev.girolane.ais.connection;

import dev.girolane.model.files.BankFiles;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;

@Path("/internal/bank-files")
@RegisterRestClient(configKey = "pis")
@RegisterProvider(ServiceToken.class)
public interface BankFileClient {
    @POST
    @Path("/news")
    Uni<List<BankFiles.News>> news(BankFiles.Question question);

    /** It blocks. */
    @GET
    @Path("/{id}")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    InputStream content(@RestPath String id);

    @POST
    @Path("/{id}/outcome")
    Uni<Void> note(@RestPath String id, BankFiles.Outcome outcome);

    @POST
    @Path("/connections/{id}/sandbox-news")
    Uni<Void> noteSandboxNews(@RestPath BankConnectionId id);
}
