package dev.girolane.collections.adjustment;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.id.JournalEntryId;
import dev.girolane.model.id.LedgerTransactionId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.JournalEntryView;
import dev.girolane.model.ledger.JournalEntryViewBuilder;
import dev.girolane.model.statement.Author;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;

/** Journal entries as rows, which are never changed. */
@Singleton
final class JournalEntries {
    private static final String SELECT =
            "SELECT id, mode, currency, reason, lines::text, transaction_id, author::text, created_at FROM journal_entry WHERE mode = ?";

    private final Database database;

    JournalEntries(Database database) {
        this.database = database;
    }

    Uni<Page<JournalEntryView>> page(Mode mode, Paging paging) {
        return paging.list(database, Statement.of(SELECT, mode), "id", JournalEntries::read);
    }

    Uni<JournalEntryView> get(Mode mode, JournalEntryId id) {
        return database.first(Statement.of(SELECT + " AND id = ?", mode, id), JournalEntries::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("journal entry")));
    }

    Statement insert(JournalEntryView entry) {
        return Statement.of(
                """
                INSERT INTO journal_entry (id, mode, currency, reason, lines, transaction_id, author, created_at)
                VALUES (?, ?, ?, ?, ?::text::json, ?, ?::text::json, ?)""",
                entry.id(),
                entry.sandbox() ? Mode.SANDBOX : Mode.LIVE,
                entry.currency(),
                entry.reason(),
                Json.write(entry.lines()),
                entry.transactionId(),
                Json.write(Objects.requireNonNull(entry.author())),
                entry.createdAt());
    }

    private static JournalEntryView read(Row row) {
        return JournalEntryViewBuilder.journalEntryView()
                .id(new JournalEntryId(row.text("id")))
                .version(1)
                .sandbox(row.mode() == Mode.SANDBOX)
                .currency(row.currency())
                .lines(List.of(row.json("lines", JournalEntryView.Line[].class)))
                .transactionId(new LedgerTransactionId(row.text("transaction_id")))
                .createdAt(row.instant("created_at"))
                .reason(row.text("reason"))
                .author(row.json("author", Author.class))
                .build();
    }
}
