package dev.girolane.model.delivery;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.Mode;
import dev.girolane.model.id.EventId;
import java.net.URI;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A webhook body that a compatible API wrote itself, for the account's endpoints of that API's format.
 *
 * @param id the id inside the body, which the receiver uses to spot a repeat
 * @param endpointModes whose endpoints get it: a sandbox payment made with a live key is reported to both modes
 * @param callbackUrl where it goes instead of the endpoints' URLs. One endpoint's secret still signs it.
 * @param endpointId the one endpoint that gets it, such as a shop's own
 */
public record WebhookRequest(
        EventId id,
        String format,
        String type,
        Set<Mode> endpointModes,
        String body,
        @Nullable URI callbackUrl,
        @Nullable String endpointId) {
    private static final Pattern FITS_A_HEADER = Pattern.compile("[!-~]{1,100}");

    public WebhookRequest {
        requireNonNull(format, "format");
        requireNonNull(type, "type");
        requireNonNull(body, "body");
        if (!FITS_A_HEADER.matcher(id.value()).matches()) {
            throw new IllegalArgumentException("the id must be up to 100 visible ASCII characters");
        }
        if (endpointModes.isEmpty()) {
            throw new IllegalArgumentException("endpoint_modes must not be empty");
        }
        if (callbackUrl != null
                && (callbackUrl.getHost() == null
                        || !String.valueOf(callbackUrl.getScheme()).matches("(?i)https?"))) {
            throw new IllegalArgumentException("callback_url must be an absolute http or https URL");
        }
    }

    /** Makes a request that goes to every endpoint that wants its type. */
    public WebhookRequest(EventId id, String format, String type, Set<Mode> endpointModes, String body) {
        this(id, format, type, endpointModes, body, null, null);
    }

    @Override
    public String toString() {
        return "WebhookRequest[" + id + "]";
    }
}
