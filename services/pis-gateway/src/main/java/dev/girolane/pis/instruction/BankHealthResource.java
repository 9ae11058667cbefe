package dev.girolane.pis.instruction;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.id.Ids;
import dev.girolane.money.Bic;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Judges banks by what payers have met there, because a bank that answers a probe may still fail payments. */
@Path("/v1/bank-connections/health")
@Tag(name = "Banks")
@Produces(MediaType.APPLICATION_JSON)
public class BankHealthResource {
    private static final String ATTEMPTS = """
            SELECT request ->> 'bank' AS bank, count(*) AS attempts, count(*) FILTER (WHERE status = 'executed') AS executed,
                   count(*) FILTER (WHERE status = 'unknown' OR failure_reason = 'bank_error') AS errors
            FROM instruction WHERE id >= ? AND request ->> 'mode' = ? GROUP BY 1""";

    private final Database database;
    private final Banks banks;
    private final Clock clock;

    @Schema(name = "BankHealthStatus")
    public enum Status {
        IDLE,
        HEALTHY,
        DEGRADED,
        FAILING;

        static Status of(long attempts, long errors) {
            return attempts == 0
                    ? IDLE
                    : errors * 2 >= attempts ? FAILING : errors * 20 >= attempts ? DEGRADED : HEALTHY;
        }
    }

    public record BankHealth(
            Bic bic,
            String name,

            @Schema(description = "`degraded` from 5% of errors, and `failing` from 50%.")
            Status status,

            long attempts,
            long executed,

            @Schema(description = "The bank failed, or its answer is still unknown. A payer who declines is no error.")
            long errors) {}

    private record Counts(long attempts, long executed, long errors) {}

    BankHealthResource(Database database, Banks banks, Clock clock) {
        this.database = database;
        this.banks = banks;
        this.clock = clock;
    }

    @GET
    @RequiresScope(Scope.BANKS_READ)
    @Operation(summary = "Show how the checkout's attempts at each bank have gone in the last hour")
    public Uni<Page<BankHealth>> listBankHealth(@Context Call call) {
        Caller caller = call.operator();
        return database.list(
                        Statement.of(
                                ATTEMPTS, Ids.lowest("ins", clock.instant().minus(Duration.ofHours(1))), caller.mode()),
                        row -> Map.entry(
                                row.text("bank"),
                                new Counts(row.number("attempts"), row.number("executed"), row.number("errors"))))
                .map(rows -> rows.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
                .map(byBank -> Page.whole(banks.in(caller.mode()).stream()
                        .map(bank -> health(bank, byBank.getOrDefault(bank.bic().value(), new Counts(0, 0, 0))))
                        .toList()));
    }

    private static BankHealth health(BankProfile bank, Counts counts) {
        return new BankHealth(
                bank.bic(),
                bank.name(),
                Status.of(counts.attempts(), counts.errors()),
                counts.attempts(),
                counts.executed(),
                counts.errors());
    }
}
