package dev.girolane.identity.account;

import dev.girolane.events.account.AccountStatus;
import dev.girolane.events.account.KybStatus;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** What to change. A field that is left out stays as it is; all but the name are the operator's to set. */
public record AccountChange(
        @Nullable
        @Size(min = 1, max = 140)
        @jakarta.validation.constraints.Pattern(regexp = "(?s).*\\S.*", message = "must not be blank")
        String name,

        @Nullable AccountStatus status,
        @Nullable KybStatus kybStatus,
        @Nullable @Positive @Max(1_000_000) Integer rateLimit)
        implements RequestBody {
    boolean needsOperator() {
        return status != null || kybStatus != null || rateLimit != null;
    }
}
