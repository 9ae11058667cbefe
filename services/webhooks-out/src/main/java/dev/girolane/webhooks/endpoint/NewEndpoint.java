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
        List<
                        @NotNull
                        @Pattern(
                                regexp = "\\*|[a-z_]{1,40}\\.(\\*|[a-z_.]{1,60})",
                                message = "must be an event type, such as payment.settled or payment.*")
                        String>
                events,

        @Nullable String format)
        implements RequestBody {}
