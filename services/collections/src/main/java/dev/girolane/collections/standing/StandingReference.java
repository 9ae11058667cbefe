package dev.girolane.collections.standing;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.SeriesId;
import dev.girolane.money.CreditorReference;
import java.time.Instant;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** @param series none when the reference tops up the account's balance */
public record StandingReference(
        CreditorReference reference,
        AccountId account,
        Mode mode,
        Currency currency,
        CollectionAccountId collectionAccount,
        @Nullable SeriesId series,
        Instant createdAt,
        @Nullable Instant endedAt) {}
