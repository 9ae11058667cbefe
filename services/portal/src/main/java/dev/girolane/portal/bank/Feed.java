package dev.girolane.portal.bank;

import dev.girolane.model.statement.SavedMapping;
import dev.girolane.portal.api.Api;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A collection account, and how its statement is coming in. */
public record Feed(CollectionAccount account, Progress progress, Instant now) {
    private static final int WARNING_DAYS = 14;

    public record Progress(
            long entriesRead,
            long entriesPosted,
            @Nullable Instant freshUntil,
            @Nullable LocalDate consentValidUntil,
            List<SavedMapping> mappings) {}

    public static List<Feed> all(Api api, Clock clock) {
        return CollectionAccount.all(api).stream()
                .map(account -> of(account, api, clock))
                .toList();
    }

    static Feed of(CollectionAccount account, Api api, Clock clock) {
        return new Feed(
                account, api.at("collection-accounts", account.id(), "feed").get(Progress.class), clock.instant());
    }

    public boolean needsConsent() {
        LocalDate lastDay = progress.consentValidUntil();
        return account.feed().equals("bank")
                && (!account.reading()
                        || (lastDay != null
                                && !LocalDate.ofInstant(now, ZoneOffset.UTC)
                                        .plusDays(WARNING_DAYS)
                                        .isBefore(lastDay)));
    }

    public boolean isPosting() {
        return waiting() > 0;
    }

    public String state() {
        if (account.feed().equals("bank") && !account.reading()) {
            return "no_consent";
        }
        return progress.freshUntil() == null
                ? "nothing_yet"
                : progress.freshUntil().isBefore(now) ? "overdue" : "up_to_date";
    }

    public long waiting() {
        return progress.entriesRead() - progress.entriesPosted();
    }
}
