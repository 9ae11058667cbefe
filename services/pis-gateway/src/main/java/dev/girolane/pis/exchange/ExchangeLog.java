package dev.girolane.pis.exchange;

import dev.girolane.bank.http.BankExchange;
import dev.girolane.database.Database;
import dev.girolane.database.GroupCommit;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Retention;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.Ids;
import dev.girolane.money.Bic;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.logging.Logger;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Keeps what passed between the two bank gateways and each connected bank, for a week. */
@Singleton
@Startup
public final class ExchangeLog implements BankExchange.Listener {
    private static final Logger LOG = Logger.getLogger(ExchangeLog.class);

    private final Database database;
    private final GroupCommit<Entry, Entry> writes;

    /** @param connection of an EBICS connection. Several tenants may use one bank, so its BIC does not say whose line it is. */
    private record Entry(BankExchange exchange, @Nullable String connection) {}

    @Schema(name = "BankExchange")
    @Builder(style = BuilderStyle.STAGED)
    public record ExchangeView(
            String id,
            Bic bank,
            Instant createdAt,
            String method,

            @Schema(description = "With `{id}` in place of each id, and no query. For EBICS, the order and its step.")
            String path,

            @Schema(description = "The `X-Request-ID`, by which the bank's support can find it.") @Nullable
            String requestId,

            @Schema(description = "Absent if the bank gave no answer.") @Nullable
            Integer status,

            long milliseconds,
            @Nullable String code,

            @Schema(description = "The bank's own for a refusal, or why there was no answer.") @Nullable
            String explanation) {}

    ExchangeLog(Database database, GroupCommits groups, Retention retention) {
        this.database = database;
        this.writes = groups.inOneStatement(ExchangeLog::inserting);
        retention.keep("bank_exchange", "at", Duration.ofDays(7));
    }

    /** A call to a bank neither waits for its line nor fails with it. */
    @Override
    public void exchanged(BankExchange exchange) {
        exchanged(exchange, null);
    }

    public void exchanged(BankExchange exchange, @Nullable String connection) {
        writes.submit(new Entry(exchange, connection))
                .subscribe()
                .with(kept -> {}, failure -> LOG.debugf(failure, "An exchange with %s was not kept", exchange.bank()));
    }

    public Uni<Page<ExchangeView>> ofConnection(String id, boolean failedOnly, Paging paging) {
        return paging.list(
                database,
                Statement.of("SELECT * FROM bank_exchange WHERE connection_id = ?", id)
                        .plus(failedOnly ? "AND explanation IS NOT NULL" : ""),
                "id",
                ExchangeLog::read);
    }

    public Uni<Page<ExchangeView>> ofBanks(
            Mode mode, List<Bic> banks, Instant since, boolean failedOnly, Paging paging) {
        Statement select = Statement.of(
                        "SELECT * FROM bank_exchange WHERE mode = ? AND bank = ANY (?) AND at >= ? AND connection_id IS NULL",
                        mode,
                        Statement.column(banks, Bic::value),
                        since)
                .plus(failedOnly ? "AND (status IS NULL OR status >= 300)" : "");
        return paging.list(database, select, "id", ExchangeLog::read);
    }

    /** A bank's explanation can name anybody, and no line says whom it is about, so an erasure takes all of them. */
    public Uni<Integer> eraseExplanations(Transaction transaction, Mode mode) {
        return transaction.execute(Statement.of(
                "UPDATE bank_exchange SET explanation = NULL WHERE mode = ? AND status >= 300 AND explanation IS NOT NULL",
                mode));
    }

    private static Statement inserting(List<Entry> entries) {
        return Rows.of(entries)
                .text("id", one -> Ids.next("bex", one.exchange().at()))
                .text("connection_id", Entry::connection)
                .text("mode", one -> one.exchange().mode())
                .text("bank", one -> one.exchange().bank())
                .column("at", "timestamptz", one -> one.exchange().at())
                .text("method", one -> one.exchange().method())
                .text("path", one -> one.exchange().path())
                .text("request_id", one -> one.exchange().requestId())
                .column("status", "integer", one -> one.exchange().status())
                .column("milliseconds", "bigint", one -> one.exchange().milliseconds())
                .text("code", one -> one.exchange().code())
                .text("explanation", one -> one.exchange().explanation())
                .insertInto("bank_exchange");
    }

    private static ExchangeView read(Row row) {
        return ExchangeViewBuilder.exchangeView()
                .id(row.text("id"))
                .bank(new Bic(row.text("bank")))
                .createdAt(row.instant("at"))
                .method(row.text("method"))
                .path(row.text("path"))
                .milliseconds(row.number("milliseconds"))
                .requestId(row.optionalText("request_id"))
                .status(row.optionalInteger("status"))
                .code(row.optionalText("code"))
                .explanation(row.optionalText("explanation"))
                .build();
    }
}
