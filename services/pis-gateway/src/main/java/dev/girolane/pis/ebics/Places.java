package dev.girolane.pis.ebics;

import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Bounds how many conversations with banks the tenants have at once in this replica. A tenant chooses its bank's URL, and so how long
 * each one holds a thread and a job's place. The operator's are not counted, and always find room.
 */
@Singleton
final class Places {
    static final int MOST_OF_A_TENANT = 3;
    static final int MOST_IN_A_MODE = 24;

    private final List<Holder> taken = new ArrayList<>();

    private record Holder(Mode mode, AccountId owner) {}

    /** Runs blocking work on a worker thread, or answers nothing if there is no room. */
    <T> Uni<Optional<T>> run(Mode mode, @Nullable AccountId owner, Supplier<T> work) {
        return Steps.blocking(() -> {
            Holder holder = owner == null ? null : new Holder(mode, owner);
            if (holder != null && !enter(holder)) {
                return Optional.empty();
            }
            try {
                return Optional.of(work.get());
            } finally {
                leave(holder);
            }
        });
    }

    private synchronized boolean enter(Holder holder) {
        return Collections.frequency(taken, holder) < MOST_OF_A_TENANT
                && taken.stream().filter(other -> other.mode() == holder.mode()).count() < MOST_IN_A_MODE
                && taken.add(holder);
    }

    private synchronized void leave(@Nullable Holder holder) {
        taken.remove(holder);
    }
}
