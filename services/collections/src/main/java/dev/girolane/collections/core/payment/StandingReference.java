package dev.girolane.collections.core.payment;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.SeriesId;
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
