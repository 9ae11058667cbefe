package dev.girolane.ais.feed;

import dev.girolane.ais.entry.EntrySource;
import dev.girolane.ais.entry.Merge;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.feed.BankEntry;
import io.smallrye.mutiny.Uni;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One reading of an account from its bank: its pages are staged as they come, and merged at the end as one view. */
final class Reading {
    private static final int REMEMBERED = 2_000;

    private final Feed feed;
    private final StagedEntries staged;
    private final boolean newOnly;
    // Pages that shift while they are read repeat their neighbours' entries.
    private final Set<SourceEntry> recent = new LinkedHashSet<>();
    private @Nullable String lastReference;
    private LocalDate lastDay;
    private boolean lacksIds;

    Reading(Feed feed, StagedEntries staged, boolean newOnly) {
        this.feed = feed;
        this.staged = staged;
        this.newOnly = newOnly;
        this.lastDay = feed.lastDay();
    }

    Uni<Void> take(List<SourceEntry> page) {
        for (SourceEntry seen : page) {
            BankEntry entry = seen.entry();
            if (!entry.amount().currency().equals(feed.request().currency())
                    || entry.bookingDate().isBefore(feed.request().firstDay())) {
                continue;
            }
            if (seen.reference() == null || recent.add(seen)) {
                staged.add(0, seen, false);
                lastReference = seen.reference();
                lacksIds |= seen.reference() == null;
                lastDay = Collections.max(List.of(lastDay, entry.bookingDate()));
            }
            if (recent.size() > REMEMBERED) {
                recent.remove(recent.iterator().next());
            }
        }
        return staged.flush();
    }

    /** Answers the feed's last sequence. An entry with no id is left to a read by date, which comes next. */
    Uni<Long> merge(Database database, Feeds feeds, LocalDate today) {
        EntrySource view = new EntrySource(
                feed.id(),
                staged,
                List.of(0),
                newOnly ? EntrySource.Kind.NEW_FROM_API : EntrySource.Kind.FULL_READING,
                List.of());
        return staged.count() == 0
                ? Steps.just(feed.lastSequence())
                : database.transaction(transaction -> feeds.lock(transaction, feed.id())
                        .call(() -> staged.begin(transaction))
                        .call(() -> Merge.into(transaction, view))
                        .call(() -> staged.discard(transaction))
                        // An entry dated ahead must not move the window past the days that are still being booked.
                        .call(() -> feeds.savePosition(
                                transaction,
                                feed,
                                lacksIds ? null : lastReference,
                                Collections.min(List.of(lastDay, today))))
                        .chain(locked -> feeds.advance(transaction, locked)));
    }

    boolean isWhole() {
        return !newOnly || !lacksIds;
    }
}
