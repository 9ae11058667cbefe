package dev.girolane.database;

import dev.girolane.model.service.Changes;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Follows another service's {@link Changes}. It starts by taking everything as changed, so nothing is lost with the process. */
public final class ChangeWatch {
    /** A change is dated before it is committed, so each look goes back this far and drops what it has seen. */
    private static final Duration OVERLAP = Duration.ofSeconds(15);

    private final Function<Instant, Uni<Changes>> source;
    private final Function<List<String>, Uni<?>> listener;
    private volatile Instant since = Instant.EPOCH;
    private volatile Set<Changes.Change> seen = Set.of();

    /** @param listener gets the ids in their order, and gets them again if it fails */
    public ChangeWatch(Function<Instant, Uni<Changes>> source, Function<List<String>, Uni<?>> listener) {
        this.source = source;
        this.listener = listener;
    }

    /** Looks must not overlap. */
    public Uni<Void> look() {
        return source.apply(since)
                .call(answer -> {
                    List<String> ids = answer.changes().stream()
                            .filter(change -> !seen.contains(change))
                            .map(Changes.Change::id)
                            .distinct()
                            .sorted()
                            .toList();
                    return ids.isEmpty() ? Steps.done() : listener.apply(ids);
                })
                .invoke(answer -> {
                    since = answer.at().minus(OVERLAP);
                    seen = Set.copyOf(answer.changes());
                })
                .replaceWithVoid();
    }

    /** Answers the question of a watch. The select gives the columns {@code id} and {@code changed_at}. */
    public static Uni<Changes> answer(Sql sql, Statement select) {
        return sql.one(Statement.of("SELECT clock_timestamp() AS at"), row -> row.instant("at"))
                .chain(at -> sql.list(select, row -> new Changes.Change(row.text("id"), row.instant("changed_at")))
                        .map(changes -> new Changes(at, changes)));
    }
}
