package dev.girolane.portal.bank;

import dev.girolane.model.feed.BankReading;
import dev.girolane.model.statement.SavedMapping;
import dev.girolane.portal.api.Api;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A collection account, and how its statement is coming in. */
public record Feed(CollectionAccount account, Progress progress, Instant now) {

    public record Progress(
            long entriesRead,
            long entriesPosted,
            @Nullable Instant freshUntil,
            @Nullable LocalDate consentValidUntil,
            List<SavedMapping> mappings,
            @Nullable BankReading bank) {}

    public static List<Feed> all(Api api, Clock clock) {
        return CollectionAccount.all(api).stream()
                .map(account -> of(account, api, clock))
                .toList();
    }

    /** The accounts that new payments go to, although nothing shows what arrives there. */
    public static List<Feed> unreadDefaults(Api api, Clock clock) {
        return CollectionAccount.all(api).stream()
                .filter(CollectionAccount::preferred)
                .map(account -> of(account, api, clock))
                .filter(Feed::isUnread)
                .toList();
    }

    static Feed of(CollectionAccount account, Api api, Clock clock) {
        return new Feed(
                account, api.at("collection-accounts", account.id(), "feed").get(Progress.class), clock.instant());
    }

    public boolean needsConsent() {
        return lacksConsent() || account.approvalUrl() != null;
    }

    public boolean lacksConsent() {
        return account.feed().equals("bank") && !account.reading() && progress.consentValidUntil() == null;
    }

    public @Nullable String lastError() {
        return progress.bank() == null ? null : progress.bank().lastError();
    }

    public boolean isPosting() {
        return waiting() > 0;
    }

    public String state() {
        if (lacksConsent() || lastError() != null) {
            return lacksConsent() ? "no_consent" : "failing";
        }
        return progress.freshUntil() == null
                ? "nothing_yet"
                : progress.freshUntil().isBefore(now) ? "overdue" : "up_to_date";
    }

    /** Whether it lacks a consent, its last reading failed, or it has no recent statement. */
    public boolean isUnread() {
        return !state().equals("up_to_date");
    }

    public long waiting() {
        return progress.entriesRead() - progress.entriesPosted();
    }
}
