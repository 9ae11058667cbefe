package dev.girolane.ais.statement;

import dev.girolane.ais.format.Options;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.SavedMapping;
import dev.girolane.tables.DateOrder;
import dev.girolane.tables.DecimalMark;
import io.smallrye.mutiny.Uni;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an import said about reading a table, kept for the account's later files with the same headers.
 *
 * @param layout the signature of those headers
 */
record Mapping(CollectionAccountId feed, String layout, SavedMapping saved) {
    private static final int MOST_TRIED = 10;

    /** Returns the latest for each account and layout, newest first. */
    static Uni<List<Mapping>> of(Sql sql, List<CollectionAccountId> feeds) {
        return sql.list(
                        Statement.of("""
                                SELECT * FROM (
                                    SELECT DISTINCT ON (feed_id, layout) statement_id, feed_id, layout, mapping::text FROM statement_feed
                                    WHERE feed_id = ANY (?) AND mapping IS NOT NULL ORDER BY feed_id, layout, statement_id DESC) latest
                                ORDER BY statement_id DESC LIMIT ?""", Statement.column(feeds, Function.identity()), MOST_TRIED),
                        row -> new Mapping(
                                new CollectionAccountId(row.text("feed_id")),
                                row.text("layout"),
                                row.json("mapping", SavedMapping.class)))
                .map(all -> all.stream()
                        .filter(mapping -> saysHowToRead(mapping.under(Options.NONE)))
                        .toList());
    }

    static SavedMapping save(StatementId statement, Options options) {
        String columns = options.columns().entrySet().stream()
                .map(pair -> Json.name(pair.getKey()) + ":" + pair.getValue())
                .collect(Collectors.joining(","));
        return new SavedMapping(
                statement,
                columns.isEmpty() ? null : columns,
                options.dateOrder() == null ? null : Json.name(options.dateOrder()),
                options.decimalMark() == null ? null : Json.name(options.decimalMark()),
                options.encoding() == null ? null : options.encoding().name());
    }

    static boolean saysHowToRead(Options options) {
        return !options.columns().isEmpty()
                || options.dateOrder() != null
                || options.decimalMark() != null
                || options.encoding() != null;
    }

    /** Fills in what the sender has not said. */
    Options under(Options given) {
        return new Options(
                given.currency(),
                either(given.encoding(), saved.encoding(), Charset::forName),
                either(given.dateOrder(), saved.dateOrder(), name -> Json.constant(DateOrder.class, name)),
                either(given.decimalMark(), saved.decimalMark(), name -> Json.constant(DecimalMark.class, name)),
                given.columns().isEmpty() && saved.columns() != null
                        ? Options.parseColumns(saved.columns())
                        : given.columns(),
                given.textLines());
    }

    private static <T> @Nullable T either(@Nullable T given, @Nullable String saved, Function<String, T> parse) {
        return given != null || saved == null ? given : parse.apply(saved);
    }
}
