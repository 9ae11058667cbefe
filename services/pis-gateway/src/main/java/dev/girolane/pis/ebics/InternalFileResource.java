package dev.girolane.pis.ebics;

import dev.girolane.database.Steps;
import dev.girolane.ebics.CustomerData;
import dev.girolane.model.files.BankFiles;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** As {@link BankFiles} describes. */
@Path("/internal/bank-files")
@Internal(InternalScope.BANK_FILES)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class InternalFileResource {
    private final EbicsConnections connections;
    private final DownloadedFiles files;
    private final FetchFiles fetcher;
    private final Lines lines;

    InternalFileResource(EbicsConnections connections, DownloadedFiles files, FetchFiles fetcher, Lines lines) {
        this.connections = connections;
        this.files = files;
        this.fetcher = fetcher;
        this.lines = lines;
    }

    @GET
    @Path("/connections/{id}")
    public Uni<BankFiles.Connection> getFileConnection(@RestPath String id) {
        return connections
                .find(new BankConnectionId(id))
                .map(found -> found.orElseThrow(() -> Problem.notFound("bank connection")))
                .map(one -> new BankFiles.Connection(
                        one.id(),
                        one.mode(),
                        one.owner(),
                        one.isUsable(),
                        one.customer() == null
                                ? List.of()
                                : one.customer().accounts().stream()
                                        .map(CustomerData.Account::iban)
                                        .toList(),
                        one.contract().sendIntervalSeconds(),
                        one.contract().debitDaysAhead()));
    }

    /** The sandbox bank has announced a change. No other bank is asked more often for that. */
    @POST
    @Path("/connections/{id}/sandbox-news")
    public Uni<Void> noteSandboxNews(@RestPath String id) {
        return connections
                .find(new BankConnectionId(id))
                .chain(found -> Steps.ifPresent(
                        found.filter(one -> lines.isSandboxBank(one.mode(), one.url())),
                        one -> fetcher.soon(one.id(), null)));
    }

    @POST
    @Path("/news")
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<List<BankFiles.News>> findNextFiles(BankFiles.Question question) {
        return files.news(question);
    }

    @GET
    @Path("/{id}")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    public StreamingOutput getFileContent(@RestPath String id) {
        DownloadedFiles.FileView found = files.get(null, id).await().indefinitely();
        return out -> files.copy(found.id(), out);
    }

    @POST
    @Path("/{id}/outcome")
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<Void> noteFileOutcome(@RestPath String id, BankFiles.Outcome outcome) {
        return files.note(id, outcome).replaceWithVoid();
    }
}
