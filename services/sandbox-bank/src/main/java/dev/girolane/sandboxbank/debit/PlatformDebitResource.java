package dev.girolane.sandboxbank.debit;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.web.caller.Internal;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** For {@code collections}, which has checked whose debits they are. */
@Path("/internal/direct-debits")
@Internal(InternalScope.PAYER)
@Cancellable(false)
public class PlatformDebitResource {
    private final Database database;
    private final Accounts accounts;
    private final AcceptDebits acceptor;
    private final CollectDebits collector;
    private final StatusReports reports;

    PlatformDebitResource(
            Database database,
            Accounts accounts,
            AcceptDebits acceptor,
            CollectDebits collector,
            StatusReports reports) {
        this.database = database;
        this.accounts = accounts;
        this.acceptor = acceptor;
        this.collector = collector;
        this.reports = reports;
    }

    @POST
    @Path("/merchants")
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<Void> noteMerchants(SandboxDebits.Merchants merchants) {
        return acceptor.note(merchants).replaceWithVoid();
    }

    /** @param owner of the collection account; none for the operator */
    @POST
    @Path("/{iban}/files")
    @Consumes(MediaType.WILDCARD)
    @Produces(MediaType.APPLICATION_XML)
    public String takeFile(
            @RestPath String iban,
            @RestQuery @Nullable String owner,
            @RestQuery("booking") SandboxDebits.@Nullable Booking booking,
            @RestQuery boolean collectNow,
            @RestQuery boolean anyDay,
            @Nullable InputStream body) {
        Account creditor = accounts.find(database, new Iban(iban))
                .await()
                .indefinitely()
                .filter(account -> account.mayCollectFor(owner == null ? null : new AccountId(owner)))
                .orElseThrow(() -> Problem.notFound("bank account"));
        return acceptor.accept(
                        creditor,
                        Pain008Reader.read(body, creditor.iban()),
                        new AcceptDebits.Terms(booking, collectNow, anyDay, true))
                .await()
                .indefinitely();
    }

    /** @param file the debit's {@code MsgId} */
    @POST
    @Path("/{iban}/files/{file}/decisions")
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    public Uni<SandboxDebits.Decided> decide(
            @RestPath String iban, @RestPath String file, SandboxDebits.Decision decision) {
        Statement select = Statement.of(
                DirectDebit.SELECT + "end_to_end_id = ? AND creditor_iban || '' = ? AND message_id = ? FOR UPDATE",
                decision.endToEndId(),
                iban,
                file);
        return database.transaction(transaction -> transaction
                .first(select, DirectDebit::read)
                .map(found -> found.orElseThrow(() -> Problem.conflict(
                        "batch_not_submitted",
                        "This debit is in a batch that has not been submitted to the sandbox bank.")))
                .chain(debit -> collector.decide(transaction, debit, decision))
                .chain(debit -> debit.state() == DirectDebit.State.REJECTED
                        ? reports.on(transaction, debit.creditor(), file).map(SandboxDebits.Decided::new)
                        : Steps.just(new SandboxDebits.Decided(null))));
    }
}
