package dev.girolane.webhooks.endpoint;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an endpoint's owner chooses, and may change.
 *
 * @param url absent when the endpoint only holds the secret that signs callbacks
 * @param events the types that it wants, such as {@code payment.settled} or {@code payment.*}; none means all
 */
public record Subscription(@Nullable URI url, List<String> events, boolean includeMerchants, boolean encrypted) {
    static final Subscription BLANK = new Subscription(null, List.of(), false, false);
    static final String FILTER = "\\*|[a-z_]{1,40}\\.(\\*|[a-z_.]{1,60})";
    static final String FILTER_MESSAGE = "must be an event type, such as payment.settled or payment.*";

    public boolean wants(String type) {
        return url != null
                && (events.isEmpty()
                        || events.stream()
                                .anyMatch(wanted -> wanted.endsWith("*")
                                        ? type.startsWith(wanted.substring(0, wanted.length() - 1))
                                        : wanted.equals(type)));
    }

    Subscription with(EndpointChange change) {
        String newUrl = change.url();
        return new Subscription(
                newUrl == null ? url : URI.create(newUrl.strip()),
                requireNonNullElse(change.events(), events),
                requireNonNullElse(change.includeMerchants(), includeMerchants),
                requireNonNullElse(change.encrypted(), encrypted));
    }
}
