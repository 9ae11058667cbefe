package dev.girolane.webhooks.endpoint;

import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "NewWebhookEndpoint")
public record NewEndpoint(
        @NotNull @WebUrl String url,

        @Nullable @Size(max = 100)
        List<@NotNull @Pattern(regexp = Subscription.FILTER, message = Subscription.FILTER_MESSAGE) String> events,

        @Nullable String format,

        @Schema(description = "For a reseller: also its merchants' events.") @Nullable
        Boolean includeMerchants,

        @Schema(description = "For the format umbrella: send each body as a JWE.") @Nullable
        Boolean encrypted)
        implements RequestBody {

    EndpointChange choices() {
        return new EndpointChange(url, events, includeMerchants, encrypted);
    }
}
