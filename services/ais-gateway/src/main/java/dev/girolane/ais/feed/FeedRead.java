package dev.girolane.ais.feed;

import dev.girolane.ais.entry.BankListings;
import dev.girolane.ais.entry.EntrySource;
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

/** One read of an account from its bank. Its pages are staged as they come, and merged together at the end. */
final class FeedRead {
    private static final int REMEMBERED = 2_000;

    private final Feed feed;
    private final StagedEntries staged;
    private final boolean newOnly;
    // Pages that shift while they are read repeat their neighbours' entries.
    private final Set<SourceEntry> recent = new LinkedHashSet<>();
    private @Nullable String lastReference;
    private LocalDate lastDay;
    private boolean lacksIds;

    FeedRead(Feed feed, StagedEntries staged, boolean newOnly) {
        this.feed = feed;
        this.staged = staged;
        this.newOnly = newOnly;
        this.lastDay = feed.lastDay();
    }

    Uni<Void> take(List<SourceEntry> page) {
        for (SourceEntry sourceEntry : page) {
            BankEntry entry = sourceEntry.entry();
            if (!entry.amount().currency().equals(feed.request().currency())
                    || entry.bookingDate().isBefore(feed.request().firstDay())) {
                continue;
            }
            if (sourceEntry.reference() == null || recent.add(sourceEntry)) {
                staged.add(0, sourceEntry, false);
                lastReference = sourceEntry.reference();
                lacksIds |= sourceEntry.reference() == null;
                lastDay = Collections.max(List.of(lastDay, entry.bookingDate()));
            }
            if (recent.size() > REMEMBERED) {
                recent.remove(recent.iterator().next());
            }
        }
        return staged.flush();
    }

    /** Merges the pages, and returns the feed's last sequence number. After an entry with no id, the next read is by date. */
    Uni<Long> merge(Database database, Feeds feeds, LocalDate today) {
        if (staged.count() == 0) {
            return Steps.just(feed.lastSequence());
        }
        EntrySource source = new EntrySource(feed.id(), staged, List.of(0));
        // An entry dated ahead must not move the window past the days that are still being booked.
        LocalDate day = Collections.min(List.of(lastDay, today));
        return database.transaction(transaction -> feeds.lock(transaction, feed.id())
                .invoke(locked -> Feeds.requireUnchanged(feed, locked))
                .call(() -> staged.begin(transaction))
                .call(() -> BankListings.merge(transaction, source, newOnly))
                .call(() -> staged.discard(transaction))
                .call(() -> feeds.savePosition(transaction, feed, lacksIds ? null : lastReference, day))
                .chain(locked -> feeds.advance(transaction, locked)
                        .call(last -> locked.balance() == null || last == locked.lastSequence()
                                ? Steps.done()
                                : feeds.chooseBalance(transaction, locked, last))));
    }

    boolean isWhole() {
        return !newOnly || !lacksIds;
    }
}
