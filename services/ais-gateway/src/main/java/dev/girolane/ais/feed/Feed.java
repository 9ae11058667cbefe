package dev.girolane.ais.feed;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.bank.BankProfile;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.CollectionAccountId;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * A collection account whose entries are kept, and how far it has been read.
 *
 * @param fullReadAt when a bank that can list only new entries was last read by date
 */
@Builder(style = BuilderStyle.STAGED)
public record Feed(
        CollectionAccountId id,
        NewFeed request,
        @Nullable String sealedConsent,
        @Nullable URI approvalUrl,
        @Nullable String resourceId,
        long lastSequence,
        @Nullable String lastReference,
        LocalDate lastDay,
        @Nullable BankBalance balance,
        @Nullable Instant freshUntil,
        @Nullable Instant fullReadAt,
        @Nullable LocalDate consentUntil) {
    /** Banks book some entries with an earlier date, so a read by date goes back this far. */
    private static final int OVERLAP_DAYS = 5;

    /** A balance from the bank's API covers whatever has been read, on any day. */
    static final LocalDate EVERY_DAY = LocalDate.of(9999, 12, 31);

    /** Otherwise it has them from files, or from the operator. */
    boolean hasBalanceFromApi() {
        return !isFedByFiles() && balance != null && balance.day().equals(EVERY_DAY);
    }

    public boolean isFedByFiles() {
        return request.bank() == null;
    }

    /** Says where the next read starts. Reading only new entries is trusted between daily reads by date, and while the bank gives ids. */
    StatementConnector.Position position(BankProfile bank, Instant now) {
        boolean newOnly = bank.deltaReads() && fullReadAt != null && now.isBefore(fullReadAt.plus(Duration.ofDays(1)));
        return new StatementConnector.Position(
                Collections.max(List.of(request.firstDay(), lastDay.minusDays(OVERLAP_DAYS))),
                newOnly ? lastReference : null);
    }

    boolean needsBalance(Instant now) {
        return balance == null
                || balance.sequence() != lastSequence
                || now.isAfter(balance.at().plusSeconds(30));
    }

    String consentPurpose() {
        return "consent:" + id;
    }

    FeedView view() {
        return new FeedView(
                id,
                lastSequence,
                isFedByFiles() || resourceId != null,
                resourceId == null ? approvalUrl : null,
                balance,
                freshUntil,
                resourceId == null ? null : consentUntil,
                request.revision());
    }
}
