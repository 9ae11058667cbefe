package dev.girolane.model.feed;

import java.util.List;

/** The entries after some sequence, and the feed as it stood before they were read. */
public record EntryPage(FeedView feed, List<NumberedEntry> entries) {}
