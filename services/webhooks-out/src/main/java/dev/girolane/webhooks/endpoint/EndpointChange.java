package dev.girolane.webhooks.endpoint;

import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What is left out stays as it is. */
@Schema(name = "WebhookEndpointChange")
public record EndpointChange(
        @Nullable @WebUrl String url,

        @Nullable @Size(max = 100)
        List<@NotNull @Pattern(regexp = Subscription.FILTER, message = Subscription.FILTER_MESSAGE) String> events,

        @Nullable Boolean includeMerchants,
        @Nullable Boolean encrypted)
        implements RequestBody {}
