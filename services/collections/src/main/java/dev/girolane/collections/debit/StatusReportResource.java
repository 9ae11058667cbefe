package dev.girolane.collections.debit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.outbound.Pain002;
import dev.girolane.tables.imports.Turns;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.problem.Problem;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import org.apache.commons.io.IOUtils;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/debit-batches/status-reports")
@Tag(name = "Direct debits")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class StatusReportResource {
    /** Room for a whole batch, with a copy of each debit's order. */
    private static final long LARGEST_BYTES = 256L * 1024 * 1024;

    private final RejectDebits rejecter;
    private final Turns turns = new Turns();

    StatusReportResource(RejectDebits rejecter) {
        this.rejecter = rejecter;
    }

    @POST
    @RequiresScope(Scope.DEBIT_BATCHES_WRITE)
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "Import the bank's pain.002 about a batch of direct debits",
            description =
                    "The body is the file, of up to 256 MiB. What it rejects fails. Importing it again changes nothing.")
    public RejectDebits.Result importDebitStatusReport(@Context Call call, @Nullable InputStream body)
            throws IOException {
        Reach reach = Reach.toChange(call.caller());
        // It goes to the disk first, so that a slow sender holds no turn.
        java.nio.file.Path file = Files.createTempFile("girolane-report", null);
        try {
            try (OutputStream copy = Files.newOutputStream(file)) {
                if (IOUtils.copyLarge(
                                requireNonNullElse(body, InputStream.nullInputStream()), copy, 0, LARGEST_BYTES + 1)
                        > LARGEST_BYTES) {
                    throw new Problem(413, "body_too_large", "The report may be 256 MiB at most.");
                }
            }
            return turns.take(() -> {
                try (InputStream content = Files.newInputStream(file)) {
                    return rejecter.importReport(reach, Pain002.read(content))
                            .await()
                            .indefinitely();
                }
            });
        } finally {
            Files.delete(file);
        }
    }
}
