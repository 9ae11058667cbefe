package dev.girolane.pis.directory;

import static java.util.Objects.requireNonNull;

import dev.girolane.money.Bic;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.Query;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** The operator's side of the directory. Both modes share it. */
@Path("/v1/bank-lists")
@Tag(name = "Banks")
@RequiresScope(Scope.BANKS_WRITE)
@Produces(MediaType.APPLICATION_JSON)
@Blocking
@Cancellable(false)
public class BankListResource {
    private final ListedBanks listed;

    public record BankListImport(
            int banks,
            int skipped,

            @Schema(description = "Why each of the first 50 was skipped.")
            List<String> warnings) {}

    BankListResource(ListedBanks listed) {
        this.listed = listed;
    }

    @POST
    @Operation(summary = "Import a list of banks, as CSV or TSV")
    @APIResponseSchema(value = BankListImport.class, responseCode = "201")
    public Uni<Response> importBankList(@Context Call call, byte[] body) throws IOException {
        admit(call);
        BankListFile file = BankListFile.read(body);
        return listed.add(file.banks())
                .map(added -> Response.status(201)
                        .entity(new BankListImport(added, file.skipped(), file.warnings()))
                        .build());
    }

    @PUT
    @Path("/logos/{bic}")
    @Operation(summary = "Give a bank a logo")
    public Uni<Void> setBankLogo(@Context Call call, @RestPath String bic, byte[] body) {
        admit(call);
        return listed.setLogo(bic(bic), Logos.normalised(body)).replaceWithVoid();
    }

    @DELETE
    @Path("/logos/{bic}")
    @Operation(summary = "Remove a bank's logo")
    public Uni<Void> removeBankLogo(@Context Call call, @RestPath String bic) {
        admit(call);
        return listed.removeLogo(bic(bic)).replaceWithVoid();
    }

    private static Bic bic(String given) {
        return requireNonNull(Query.parse("bic", given, Bic::new, "must be a BIC"));
    }

    private static void admit(Call call) {
        Caller caller = call.operator();
        caller.requireLive();
    }
}
