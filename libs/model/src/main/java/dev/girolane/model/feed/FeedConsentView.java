package dev.girolane.model.feed;

import dev.girolane.model.id.CollectionAccountId;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The consent under which a collection account is read. Its new approval URL is on the collection account. */
@Schema(name = "FeedConsent")
public record FeedConsentView(CollectionAccountId id, long version, Currency currency) {}
