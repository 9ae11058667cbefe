package dev.girolane.sandboxbank.berlin;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.Query;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Gives an account's holder the files that the protocol gives a provider, as online banking does. */
@Path("/v1/sandbox/bank-accounts/{iban}/statement")
@Tag(name = "Sandbox")
public class StatementDownloadResource {
    private static final int MOST_ENTRIES = 5_000;

    private final Database database;
    private final Accounts accounts;
    private final Clock clock;

    @Schema(name = "SandboxStatementFormat")
    public enum Format {
        CAMT,
        MT940
    }

    StatementDownloadResource(Database database, Accounts accounts, Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.clock = clock;
    }

    @GET
    @RequiresScope(Scope.SANDBOX_READ)
    @Produces({MediaType.APPLICATION_XML, MediaType.TEXT_PLAIN})
    @Operation(
            summary = "Download the statement of an account at the sandbox bank",
            description =
                    "It is camt.053, or MT940 with `format=mt940`, of up to 5,000 entries. `from` and `to` are booking dates, and both are included.")
    public Uni<Response> downloadSandboxStatement(
            @Context Call call,
            @RestPath String iban,
            @RestQuery("format") @Nullable Format format,
            @RestQuery("from") @Nullable LocalDate from,
            @RestQuery("to") @Nullable LocalDate to) {
        Caller caller = call.caller();
        caller.requireSandbox();
        Iban number = requireNonNull(Query.parse("iban", iban, Iban::new, "must be an IBAN"));
        LocalDate today = LocalDate.now(clock);
        LocalDate last = to == null || to.isAfter(today) ? today : to;
        if (from != null && from.isAfter(last)) {
            throw Problem.invalid("from", "must not be after to, or in the future");
        }
        return accounts.usable(database, caller.accountId(), number)
                .map(found -> found.orElseThrow(() -> Problem.notFound("bank account")))
                .chain(() -> accounts.entriesAfter(database, number, 0, from, last, MOST_ENTRIES + 1))
                .chain(booked -> {
                    if (booked.size() > MOST_ENTRIES) {
                        throw Problem.invalid(
                                "from", "must, with to, choose days that have " + MOST_ENTRIES + " entries at most");
                    }
                    LocalDate first = from != null
                            ? from
                            : booked.isEmpty() ? last : booked.get(0).bookingDate();
                    return accounts.balanceBefore(database, number, first)
                            .map(opening -> format == Format.MT940
                                    ? file(
                                            number + "-" + last + ".sta",
                                            MediaType.TEXT_PLAIN,
                                            Reports.mt940(number, opening, booked, first, last))
                                    : file(
                                            number + "-" + last + ".xml",
                                            MediaType.APPLICATION_XML,
                                            Reports.camt053(number, opening, booked, first, last)));
                });
    }

    private static Response file(String name, String type, String content) {
        return Response.ok(content, type + ";charset=UTF-8")
                .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
                .build();
    }
}
