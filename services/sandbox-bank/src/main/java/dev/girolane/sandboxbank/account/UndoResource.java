package dev.girolane.sandboxbank.account;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.account.AccountType;
import dev.girolane.money.Iban;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Currency;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** The two ways in which money comes back on an account. Each books the opposite of an entry, with its end-to-end id and remittance. */
@Path("/v1/sandbox")
@Tag(name = "Sandbox")
@Produces(MediaType.APPLICATION_JSON)
@Consumes(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class UndoResource {
    private static final String LATEST = """
            SELECT entry.*, NULL::text AS note FROM entry JOIN account USING (iban)
            WHERE NOT undone AND debit IS NULL AND (amount < 0) = ?""";

    private final Database database;
    private final Transfers transfers;
    private final Bookings bookings;
    private final Idempotency idempotency;
    private final Clock clock;

    public record NewSandboxReturn(
            @Schema(description = "The debit's end-to-end id, or a part of its remittance.") @Nullable @Size(max = 140)
            String reference,

            @Nullable Iban iban,

            @Schema(description = "What the receiving bank keeps.") @Nullable @PositiveOrZero
            Long charge,

            @Schema(description = "The debit's `bank_reference`, on the account that `iban` names.") @Nullable @Positive
            Long entryNumber,

            @Nullable Iban creditorIban,
            @Nullable @Positive Long amount,

            @Schema(description = "Whether the entry has a return's bank transaction code; true by default.") @Nullable
            Boolean marked)
            implements RequestBody {}

    public record NewSandboxReversal(
            @Schema(description = "The credit's end-to-end id, or a part of its remittance.") @Nullable @Size(max = 140)
            String reference,

            @Nullable Iban iban,

            @Schema(description = "The credit's `bank_reference`, on the account that `iban` names.")
            @Nullable
            @Positive
            Long entryNumber,

            @Nullable Iban debtorIban,
            @Nullable @Positive Long amount,

            @Schema(description = "Whether the entry has a recall's bank transaction code; true by default.") @Nullable
            Boolean marked)
            implements RequestBody {}

    public record SandboxUndoing(
            Iban iban,
            long amount,
            Currency currency,
            @Nullable String endToEndId,
            String remittance) {}

    private enum Way {
        RETURN("debit", "RRTN"),
        RECALL("credit", "RPCR");

        private final String undoes;
        private final String subFamily;

        Way(String undoes, String subFamily) {
            this.undoes = undoes;
            this.subFamily = subFamily;
        }

        /** The family is that of the first transfer: issued by the account that is now credited, and received by the other. */
        String code(long amount) {
            return (amount > 0 ? "PMNT-ICDT-" : "PMNT-RCDT-") + subFamily;
        }
    }

    /** What the entry to undo must have. */
    private record Choice(
            @Nullable String reference,
            @Nullable Iban iban,
            @Nullable Long number,
            @Nullable Iban counterparty,
            @Nullable Long amount) {
        Statement latest(Way way, Caller caller) {
            if (reference == null ? number == null && counterparty == null : reference.isBlank()) {
                throw Problem.invalid("reference", "must not be blank");
            }
            if (number != null && iban == null) {
                throw Problem.invalid("iban", "is required with entry_number");
            }
            Statement open = Statement.of(LATEST, way == Way.RETURN)
                    .plus(
                            caller.ownType() == AccountType.OPERATOR
                                    ? "AND (kind IN ('operators', 'collecting') OR (kind = 'opened' AND tenant = ?))"
                                    : "AND kind = 'opened' AND tenant = ?",
                            caller.accountId());
            return (reference == null
                            ? open
                            : open.plus(
                                    "AND (end_to_end_id = ? OR strpos(remittance, ?) > 0)",
                                    reference.strip(),
                                    reference.strip()))
                    .plusIfGiven("AND iban = ?", iban)
                    .plusIfGiven("AND number = ?", number)
                    .plusIfGiven("AND counterparty_iban = ?", counterparty)
                    .plusIfGiven("AND abs(amount) = ?", amount)
                    .plus("ORDER BY booking_date DESC, number DESC LIMIT 1 FOR UPDATE OF entry");
        }
    }

    private record Found(Iban iban, Entry entry) {}

    UndoResource(Database database, Transfers transfers, Bookings bookings, Idempotency idempotency, Clock clock) {
        this.database = database;
        this.transfers = transfers;
        this.bookings = bookings;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @POST
    @Path("/returns")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Operation(summary = "Have the receiving bank return a transfer")
    @APIResponseSchema(value = SandboxUndoing.class, responseCode = "201")
    public Uni<Answer> returnSandboxTransfer(@Context Call call, NewSandboxReturn request) {
        Choice choice = new Choice(
                request.reference(), request.iban(), request.entryNumber(), request.creditorIban(), request.amount());
        return undo(
                call,
                Way.RETURN,
                choice,
                requireNonNullElse(request.charge(), 0L),
                requireNonNullElse(request.marked(), true));
    }

    @POST
    @Path("/reversals")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Operation(summary = "Have the bank take a credit back")
    @APIResponseSchema(value = SandboxUndoing.class, responseCode = "201")
    public Uni<Answer> reverseSandboxCredit(@Context Call call, NewSandboxReversal request) {
        Choice choice = new Choice(
                request.reference(), request.iban(), request.entryNumber(), request.debtorIban(), request.amount());
        return undo(call, Way.RECALL, choice, 0, requireNonNullElse(request.marked(), true));
    }

    private Uni<Answer> undo(Call call, Way way, Choice choice, long charge, boolean marked) {
        call.caller().requireSandbox();
        Statement latest = choice.latest(way, call.caller());
        return idempotency.once(
                call,
                database,
                transaction -> transaction
                        .first(latest, row -> new Found(new Iban(row.text("iban")), Accounts.readEntry(row)))
                        .map(found -> found.orElseThrow(() -> Problem.invalid(
                                "reference",
                                "must be on a booked " + way.undoes
                                        + " that has not come back yet, on an account that you opened")))
                        .chain(found -> bookOpposite(transaction, call.caller(), found, charge, marked ? way : null)));
    }

    private Uni<Answer> bookOpposite(
            Transaction transaction, Caller caller, Found found, long charge, @Nullable Way mark) {
        Iban iban = found.iban();
        Entry first = found.entry();
        if (charge >= Math.abs(first.amount())) {
            throw Problem.invalid("charge", "must be less than the transfer's amount");
        }
        LocalDate today = LocalDate.now(clock);
        Entry opposite = new Entry(
                0,
                today,
                -first.amount() - charge,
                first.currency(),
                first.counterpartyName(),
                first.counterpartyIban(),
                first.endToEndId(),
                first.remittance(),
                mark == null ? null : mark.code(-first.amount()),
                null);
        return transfers
                .lock(transaction, Stream.of(iban, first.counterpartyIban()))
                .invoke(locked -> requireMayDebit(caller, first, locked.get(first.counterpartyIban())))
                .call(() -> transaction.execute(Statement.of(
                        "UPDATE entry SET undone = true WHERE iban = ? AND number = ?", iban, first.number())))
                .call(() -> bookings.addUndoing(transaction, iban, opposite))
                .call(locked -> {
                    Account other = locked.get(first.counterpartyIban());
                    return other == null || !other.holds(first.currency())
                            ? Steps.done()
                            : bookings.addUndoing(
                                    transaction,
                                    other.iban(),
                                    new Entry(
                                            0,
                                            today,
                                            first.amount(),
                                            first.currency(),
                                            requireNonNull(locked.get(iban)).holder(),
                                            iban,
                                            first.endToEndId(),
                                            first.remittance(),
                                            mark == null ? null : mark.code(first.amount()),
                                            null));
                })
                .replaceWith(Answer.created(new SandboxUndoing(
                        iban, opposite.amount(), first.currency(), first.endToEndId(), first.remittance())));
    }

    /** A return takes the money out of the receiver's account, which only the operator can do to someone else's. */
    private static void requireMayDebit(Caller caller, Entry first, @Nullable Account other) {
        if (first.amount() < 0
                && other != null
                && caller.ownType() != AccountType.OPERATOR
                && !other.isUsableBy(caller.accountId())) {
            throw Problem.invalid(
                    "reference",
                    "must be on a transfer to another bank, or to one of your own accounts at the sandbox bank");
        }
    }
}
