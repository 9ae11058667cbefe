package dev.girolane.identity.terms;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.account.TermsVersions;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/accounts/terms-versions")
@Internal(InternalScope.TERMS)
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class TermsVersionResource {
    private final Database database;

    TermsVersionResource(Database database) {
        this.database = database;
    }

    @POST
    @Operation(hidden = true)
    public Uni<TermsVersions> findTermsVersions(TermsVersions.Question question) {
        return database.list(
                        Statement.of("SELECT id, version FROM account WHERE id = ANY (?)", (Object)
                                Statement.column(question.accounts(), AccountId::value)),
                        row -> new TermsVersions.Entry(new AccountId(row.text("id")), row.number("version")))
                .map(TermsVersions::new);
    }
}
