package dev.girolane.pis.directory;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;

@Path("/internal/banks")
@Internal(InternalScope.INSTRUCTIONS)
@Produces(MediaType.APPLICATION_JSON)
public class DirectoryResource {
    private final Banks banks;

    DirectoryResource(Banks banks) {
        this.banks = banks;
    }

    /** Lists the banks that a payer may choose. */
    @GET
    @Path("/{mode}")
    public Uni<List<BankView>> listBanks(@RestPath Mode mode) {
        return views(banks.offered(mode).stream());
    }

    /** Lists the banks whose statements can be read with nobody logged in. */
    @GET
    @Path("/{mode}/feeds")
    public Uni<List<BankView>> listBanksWithStatements(@RestPath Mode mode) {
        return views(banks.in(mode).stream()
                .filter(bank ->
                        bank.has(Dialect.Feature.ACCOUNTS) && bank.dialect().access() != Dialect.Access.PRE_STEP));
    }

    private static Uni<List<BankView>> views(Stream<BankProfile> listed) {
        return Steps.just(listed.map(bank -> new BankView(
                        bank.bic(),
                        bank.name(),
                        !bank.dialect().withdrawsUnsigned(),
                        bank.dialect().allowsSecondTry()))
                .toList());
    }
}
