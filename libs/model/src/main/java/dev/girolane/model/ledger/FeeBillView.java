package dev.girolane.model.ledger;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.FeeBillId;
import java.time.Instant;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The fees on payments into an own account, gathered. It is paid from the available balance, as soon as that covers it. */
@Schema(name = "FeeBill")
@Builder(style = BuilderStyle.STAGED)
public record FeeBillView(
        FeeBillId id,
        AccountId accountId,
        long version,
        boolean sandbox,

        @Schema(description = "The last month whose fees it has.", examples = "2027-01")
        String month,

        Currency currency,
        long amount,
        Status status,
        Instant createdAt,
        @Nullable Instant paidAt) {
    @Schema(name = "FeeBillStatus")
    public enum Status {
        OPEN,
        PAID
    }
}
