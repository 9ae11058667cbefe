package dev.girolane.ais.feed;

import static java.util.Objects.requireNonNull;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.bank.BankProfile;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.BankReading;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.CollectionAccountId;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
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
        @Nullable LocalDate consentUntil,
        @Nullable String sealedPendingConsent,
        @Nullable String balanceType,
        ReadLog log) {
    /** Banks book some entries with an earlier date, so a read by date goes back this far. */
    static final int OVERLAP_DAYS = 5;

    /** Most balances from a bank's API cover whatever has been read, on any day. */
    static final LocalDate EVERY_DAY = LocalDate.of(9999, 12, 31);

    /** Otherwise it has them from files, or from the operator. */
    boolean hasBalanceFromApi() {
        return !isFedByFiles()
                && balance != null
                && (balanceType != null || balance.day().equals(EVERY_DAY));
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

    /** @param interval of its bank, unless it is fed by files or the bank is not connected */
    FeedView view(@Nullable Duration interval, Instant now) {
        return new FeedView(
                id,
                lastSequence,
                isFedByFiles() || resourceId != null,
                approvalUrl,
                balance,
                freshUntil,
                resourceId == null ? null : consentUntil,
                request.revision(),
                isFedByFiles() ? null : reading(interval, now));
    }

    private BankReading reading(@Nullable Duration interval, Instant now) {
        boolean counted = interval != null && resourceId != null && ReadLog.isCounted(interval);
        return new BankReading(
                interval == null ? "Its bank is not connected at present." : log.lastError(),
                log.lastErrorAt(),
                counted ? log.dueAt(requireNonNull(interval), now) : null,
                counted ? log.readsLeft(requireNonNull(interval), now) : null,
                balanceType,
                warnings());
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (resourceId != null && freshUntil != null && !hasBalanceFromApi()) {
            warnings.add(
                    "The bank gives no balance that can be used, so its entries are not proved. Type its balance, or import a statement that has one.");
        }
        if (balanceType != null && !balanceType.endsWith("Booked")) {
            warnings.add("The bank gives only its " + balanceType
                    + " balance, which counts pending entries. The books can differ from it until they are booked.");
        }
        if (log.unreadBefore() != null) {
            warnings.add("The bank would not show the days from " + log.unreadFrom() + " to "
                    + log.unreadBefore().minusDays(1)
                    + ". Import them from a file, or approve a new consent, with which they are asked for again.");
        }
        return warnings;
    }
}
