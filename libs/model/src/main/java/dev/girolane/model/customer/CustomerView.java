package dev.girolane.model.customer;

import dev.girolane.model.PostalAddress;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import java.time.Instant;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A customer. Events carry it without the name, the contact details and the VAT id. */
@Schema(name = "CustomerRecord")
@Builder(style = BuilderStyle.STAGED)
public record CustomerView(
        CustomerId id,
        AccountId accountId,
        long version,
        boolean sandbox,

        @Schema(description = "Null once it is erased.") @Nullable
        String name,

        @Schema(description = "Your own number for it.") @Nullable
        String reference,

        @Nullable String email,
        @Nullable String phone,
        @Nullable PostalAddress address,
        @Nullable String vatId,
        @Nullable String locale,
        Map<String, String> metadata,

        @Schema(description = "The customer that this one has become a part of.") @Nullable
        CustomerId mergedInto,

        @Nullable Instant erasedAt,
        Instant createdAt) {
    @Override
    public String toString() {
        return "CustomerView[" + id + "]";
    }
}
