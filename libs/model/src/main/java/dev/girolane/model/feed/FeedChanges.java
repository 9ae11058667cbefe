package dev.girolane.model.feed;

import dev.girolane.model.id.CollectionAccountId;
import java.util.List;

/**
 * What an import or a withdrawal adds to one account's sequence.
 *
 * @param count of all the changes
 * @param first at most {@link #MOST} of them
 */
public record FeedChanges(CollectionAccountId feed, long lastSequence, long count, List<NumberedEntry> first) {
    public static final int MOST = 5_000;
}
