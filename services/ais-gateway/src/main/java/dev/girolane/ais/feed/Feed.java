package dev.girolane.ais.feed;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.bank.BankProfile;
import dev.girolane.events.feed.FeedView;
import dev.girolane.events.feed.NewFeed;
import dev.girolane.events.id.CollectionAccountId;
import java.net.URI;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A collection account that is being read, and how far. */
record Feed(
        CollectionAccountId id,
        NewFeed request,
        @Nullable String sealedConsent,
        @Nullable URI approvalUrl,
        @Nullable String resourceId,
        long lastSequence,
        @Nullable String lastReference,
        LocalDate lastDay) {
    /** Banks book some entries with an earlier date, so a read by date goes back this far. */
    private static final int OVERLAP_DAYS = 5;

    StatementConnector.Position position(BankProfile bank) {
        LocalDate day = Collections.max(List.of(request.firstDay(), lastDay.minusDays(OVERLAP_DAYS)));
        return new StatementConnector.Position(day, bank.deltaReads() ? lastReference : null);
    }

    String consentPurpose() {
        return "consent:" + id;
    }

    FeedView view() {
        return new FeedView(id, lastSequence, resourceId != null, resourceId == null ? approvalUrl : null);
    }
}
