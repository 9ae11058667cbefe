package dev.girolane.ais.entry;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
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
import java.time.LocalDate;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

@Path("/v1/bank-entries")
@Tag(name = "Statements")
@Produces(MediaType.APPLICATION_JSON)
public class BankEntryResource {
    private final Database database;

    /** @param parts how many it is split into */
    @Schema(name = "BankEntry")
    @Builder(style = BuilderStyle.STAGED)
    public record Line(
            String id,
            CollectionAccountId collectionAccountId,
            long sequence,
            LocalDate bookingDate,
            @Schema(description = "Negative for a debit.") long amount,
            Currency currency,
            @Nullable String bankReference,
            @Nullable String endToEndId,
            @Nullable String structuredReference,
            String remittance,
            @Nullable String counterpartyName,
            @Nullable String counterpartyIban,
            int parts) {}

    BankEntryResource(Database database) {
        this.database = database;
    }

    @GET
    @RequiresScope(Scope.STATEMENTS_READ)
    @Operation(
            summary = "As the operator, list the booked entries of the collection accounts",
            description = "`from` and `to` are booking dates, and both are included.")
    public Uni<Page<Line>> listBankEntries(
            @Context Call call,
            @RestQuery("collection_account_id") @Nullable String account,
            @RestQuery("from") @Nullable LocalDate from,
            @RestQuery("to") @Nullable LocalDate to,
            @BeanParam Paging paging) {
        Caller caller = call.operator();
        return paging.list(
                database,
                Statement.of("""
                SELECT id, feed_id, sequence, bank_ref, entry::text FROM entry
                WHERE described_by IS NOT NULL AND feed_id = ANY (ARRAY(SELECT id FROM feed WHERE request ->> 'mode' = ?))""", caller.mode())
                        .plusIfGiven("AND feed_id = ?", account)
                        .plusIfGiven("AND day >= ?", from)
                        .plusIfGiven("AND day <= ?", to),
                "id",
                BankEntryResource::read);
    }

    private static Line read(Row row) {
        BankEntry entry = row.json("entry", BankEntry.class);
        return LineBuilder.line()
                .id(row.text("id"))
                .collectionAccountId(new CollectionAccountId(row.text("feed_id")))
                .sequence(row.number("sequence"))
                .bookingDate(entry.bookingDate())
                .amount(entry.amount().minorUnits())
                .currency(entry.amount().currency())
                .remittance(entry.text())
                .parts(entry.split().size())
                .bankReference(row.optionalText("bank_ref"))
                .endToEndId(entry.endToEndId())
                .structuredReference(entry.structuredReference())
                .counterpartyName(entry.counterpartyName())
                .counterpartyIban(entry.counterpartyIban())
                .build();
    }
}
