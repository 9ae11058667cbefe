package dev.girolane.pis.ebics;

import dev.girolane.web.caller.Call;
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
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/bank-connections/{id}/files")
@Tag(name = "Banks")
public class BankFileResource {
    private final EbicsConnections connections;
    private final DownloadedFiles files;

    BankFileResource(EbicsConnections connections, DownloadedFiles files) {
        this.connections = connections;
        this.files = files;
    }

    @GET
    @RequiresScope(Scope.BANKS_READ)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "List the files that an EBICS connection has downloaded in the last 90 days")
    public Uni<Page<DownloadedFiles.FileView>> listBankFiles(
            @Context Call call, @RestPath String id, @BeanParam Paging paging) {
        return connections.own(call.caller(), id).chain(connection -> files.page(connection.id(), paging));
    }

    /** It may hold accounts that Girolane does not use, such as the one for salaries. */
    @GET
    @Path("/{file}")
    @RequiresScope(Scope.BANKS_WRITE)
    @Produces({MediaType.APPLICATION_OCTET_STREAM, MediaType.WILDCARD})
    @Operation(summary = "Download a file as the bank gave it")
    public Response getBankFile(@Context Call call, @RestPath String id, @RestPath String file) {
        call.caller().requireInCharge("bank connections");
        DownloadedFiles.FileView found = connections
                .own(call.caller(), id)
                .chain(connection -> files.get(connection.id(), file))
                .await()
                .indefinitely();
        StreamingOutput content = out -> files.copy(found.id(), out);
        return Response.ok(content, MediaType.APPLICATION_OCTET_STREAM)
                .header("Content-Disposition", "attachment; filename=\"" + found.id() + "\"")
                .build();
    }
}
