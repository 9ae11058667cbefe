package dev.girolane.ais.entry;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.caller.Call;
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
            summary = "List the booked entries of your collection accounts",
            description = "`from` and `to` are booking dates, and both are included.")
    public Uni<Page<Line>> listBankEntries(
            @Context Call call,
            @RestQuery("collection_account_id") @Nullable String account,
            @RestQuery("from") @Nullable LocalDate from,
            @RestQuery("to") @Nullable LocalDate to,
            @BeanParam Paging paging) {
        Reach reach = Reach.of(call.caller());
        Statement feeds = reach.operator() && account != null
                ? Statement.of("request ->> 'mode' = ?", reach.mode())
                : reach.feeds();
        // A page is taken from each account, so that a quiet account does not cost a walk through the others' entries.
        Statement select = Statement.of("""
        SELECT own.* FROM feed, LATERAL (
            SELECT entry.id, feed_id, sequence, bank_ref, entry::text FROM entry
            WHERE feed_id = feed.id AND described_by IS NOT NULL AND entry.id < ?""", paging.upperBound())
                .plusIfGiven("AND day >= ?", from)
                .plusIfGiven("AND day <= ?", to)
                .plus("ORDER BY entry.id DESC LIMIT ?) own WHERE", paging.size() + 1)
                .plus(feeds)
                .plusIfGiven("AND feed.id = ?", account);
        return paging.list(database, select, "own.id", BankEntryResource::read);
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
