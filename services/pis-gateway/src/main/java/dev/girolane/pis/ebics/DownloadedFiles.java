package dev.girolane.pis.ebics;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.ebics.Hashes;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.Zlib;
import dev.girolane.model.files.BankFiles;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.StatementId;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Stores what has been downloaded, for the services that read it and for its owner. */
@Singleton
@Startup
final class DownloadedFiles {
    /** As much as an import takes. */
    static final long LARGEST_BYTES = 256L * 1024 * 1024;

    /** Compressed. A tenant chooses its bank's URL, and so could otherwise fill the database. */
    private static final long MOST_BYTES_OF_A_TENANTS = 256L * 1024 * 1024;

    private static final String NEWS = """
            SELECT connection.id AS connection, state -> 'reading' ->> 'statements_read_at' AS read_at, file.*
            FROM unnest(?::text[], ?::text[]::bigint[]) asked (id, after) JOIN ebics_connection connection USING (id) LEFT JOIN LATERAL (
                SELECT * FROM bank_file WHERE connection_id = asked.id AND number > after AND kind = ANY (?) ORDER BY number LIMIT 1) file ON true""";

    /** The time in the number keeps it rising even if this schema is restored and a reader's is not. */
    private static final String ADD = """
            INSERT INTO bank_file (id, connection_id, number, kind, digest, size, stored_size, created_at)
            SELECT ?, ?, greatest(?, (SELECT max(number) + 1 FROM bank_file WHERE connection_id = ?)), ?, ?, ?, ?, ?
            WHERE ? OR NOT EXISTS (SELECT FROM bank_file WHERE connection_id = ? AND digest = ?)""";

    private final Database database;
    private final Pieces pieces;
    private final Clock clock;

    @Schema(name = "BankFile")
    public record FileView(
            String id,
            OrderKind kind,
            @Schema(description = "In bytes.") long size,

            @Schema(
                    description =
                            "The import that it became. Null until then, and if it has nothing for a linked account.")
            @Nullable
            StatementId statementId,

            @Schema(description = "Why it could not be read.") @Nullable
            String problem,

            Instant createdAt) {}

    /** A file whose pieces are stored, and which unpacks. */
    record Arrival(String id, OrderKind kind, String digest, long size, long storedSize) {}

    DownloadedFiles(Database database, Pieces pieces, Retention retention, Clock clock) {
        this.database = database;
        this.pieces = pieces;
        this.clock = clock;
        retention.keep("bank_file", "created_at", Pieces.KEPT_FOR);
    }

    long roomOf(EbicsConnection connection) {
        return connection.owner() == null
                ? LARGEST_BYTES
                : MOST_BYTES_OF_A_TENANTS
                        - database.one(
                                        Statement.of(
                                                "SELECT coalesce(sum(stored_size), 0)::bigint AS used FROM bank_file WHERE connection_id IN (SELECT id FROM ebics_connection WHERE mode = ? AND owner = ?)",
                                                connection.mode(),
                                                connection.owner()),
                                        row -> row.number("used"))
                                .await()
                                .indefinitely();
    }

    /** Reads the pieces back, so that the bank is told nothing until they are known to be whole. */
    Arrival check(String id, OrderKind kind, long storedSize) {
        MessageDigest sha = Hashes.sha256();
        long size = copy(id, new DigestOutputStream(OutputStream.nullOutputStream(), sha));
        return new Arrival(id, kind, HexFormat.of().formatHex(sha.digest()), size, storedSize);
    }

    /**
     * The connection must be locked. A file that is here already came again because its receipt was lost.
     *
     * @param askedAgain whether somebody wants it read once more all the same
     */
    Uni<?> add(Transaction transaction, BankConnectionId connection, Arrival file, boolean askedAgain) {
        Instant now = clock.instant();
        return transaction
                .execute(Statement.of(
                        ADD,
                        file.id(),
                        connection,
                        now.toEpochMilli(),
                        connection,
                        file.kind(),
                        file.digest(),
                        file.size(),
                        file.storedSize(),
                        now,
                        askedAgain,
                        connection,
                        file.digest()))
                .call(added -> added == 0 ? pieces.drop(transaction, file.id()) : Steps.done());
    }

    long copy(String id, OutputStream to) {
        return Zlib.expand(pieces.reader(id), to, LARGEST_BYTES);
    }

    /** One statement reads the time and the files, so a reader that sees no file has had all from before that time. */
    Uni<List<BankFiles.News>> news(BankFiles.Question question) {
        List<OrderKind> kinds = kindsWith(question.content());
        return database.list(
                Statement.of(
                        NEWS,
                        Statement.column(question.positions(), BankFiles.Position::connection),
                        Statement.column(question.positions(), BankFiles.Position::after),
                        Statement.column(kinds, Function.identity())),
                row -> new BankFiles.News(
                        new BankConnectionId(row.text("connection")),
                        row.optional(
                                "id",
                                id -> new BankFiles.File(
                                        id,
                                        row.number("number"),
                                        "EBICS " + row.text("kind").replace('_', '.'),
                                        row.number("size"))),
                        row.optional("read_at", Instant::parse)));
    }

    Uni<Integer> note(String id, BankFiles.Outcome outcome) {
        return database.execute(Statement.of(
                "UPDATE bank_file SET looked_at = true, statement_id = coalesce(?, statement_id), problem = ? WHERE id = ?",
                outcome.statementId(),
                outcome.problem(),
                id));
    }

    Uni<Boolean> anyUnread(Sql sql, BankConnectionId connection) {
        return sql.execute(Statement.of(
                        "SELECT FROM bank_file WHERE connection_id = ? AND kind = ANY (?) AND (NOT looked_at OR problem IS NOT NULL) LIMIT 1",
                        connection,
                        Statement.column(kindsWith(BankFiles.Content.ENTRIES), Function.identity())))
                .map(found -> found > 0);
    }

    private static List<OrderKind> kindsWith(BankFiles.Content content) {
        return Stream.of(OrderKind.values())
                .filter(kind -> content == BankFiles.Content.ENTRIES ? kind.hasEntries() : kind.isStatusReport())
                .toList();
    }

    Uni<Page<FileView>> page(BankConnectionId connection, Paging paging) {
        return paging.list(
                database,
                Statement.of("SELECT * FROM bank_file WHERE connection_id = ?", connection),
                "id",
                DownloadedFiles::read);
    }

    Uni<FileView> get(@Nullable BankConnectionId connection, String id) {
        return database.first(
                        Statement.of("SELECT * FROM bank_file WHERE id = ?", id.matches("\\w{1,40}") ? id : "")
                                .plusIfGiven("AND connection_id = ?", connection),
                        DownloadedFiles::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("file")));
    }

    private static FileView read(Row row) {
        return new FileView(
                row.text("id"),
                row.constant("kind", OrderKind.class),
                row.number("size"),
                row.optional("statement_id", StatementId::new),
                row.optionalText("problem"),
                row.instant("created_at"));
    }
}
