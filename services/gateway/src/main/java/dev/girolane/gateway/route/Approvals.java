package dev.girolane.gateway.route;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The redirect approval of a PSD2 payment uses the two OAuth endpoints, although it is {@code pis-gateway} that knows the
 * payment. Such a request goes there with its path, query and body unchanged, and with no identity.
 */
public final class Approvals {
    private static final List<String> HEADERS =
            List.of("X-PaymentId", "X-PaymentAuthorisationId", "X-BasketId", "X-BasketAuthorisationId");
    private static final Pattern ACR_VALUES =
            Pattern.compile("(?i)(^|&)acr_values=[^&]*(payment|basket)(Authorisation)?Id(:|%3A)");

    private Approvals() {}

    public static boolean isOne(HttpServerRequest request) {
        return switch (request.path()) {
            case "/connect/token" -> HEADERS.stream().anyMatch(request.headers()::contains);
            case "/connect/authorize" ->
                ACR_VALUES.matcher(requireNonNullElse(request.query(), "")).find();
            default -> false;
        };
    }
}
