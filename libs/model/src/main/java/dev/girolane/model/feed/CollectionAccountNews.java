package dev.girolane.model.feed;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What the events of a collection account say. Its IBAN and its holder are read from the API. */
@Schema(name = "CollectionAccountEvent")
public record CollectionAccountNews(
        CollectionAccountId id,
        @Nullable AccountId accountId,
        long version,
        CollectionAccountStatus status,
        Currency currency,
        boolean active) {}
