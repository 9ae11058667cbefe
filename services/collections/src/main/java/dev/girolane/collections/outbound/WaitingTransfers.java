package dev.girolane.collections.outbound;

import dev.girolane.model.id.CollectionAccountId;

/** How many refunds and payouts from one collection account wait to join a batch. */
public record WaitingTransfers(CollectionAccountId collectionAccountId, long count) {}
