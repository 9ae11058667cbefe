package dev.girolane.gateway.route;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.service.Service;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The redirect approval of a PSD2 payment or consent uses the two OAuth endpoints, although it is a bank gateway that knows
 * what is approved. Such a request goes there with its path, query and body unchanged, and with no identity.
 */
public final class Approvals {
    private static final Signs OF_PAYMENT = new Signs(
            List.of("X-PaymentId", "X-PaymentAuthorisationId", "X-BasketId", "X-BasketAuthorisationId"),
            Pattern.compile("(?i)(^|&)acr_values=[^&]*(payment|basket)(Authorisation)?Id(:|%3A)"));
    private static final Signs OF_CONSENT = new Signs(
            List.of("X-ConsentId", "X-ConsentAuthorisationId"),
            Pattern.compile("(?i)(^|&)acr_values=[^&]*consent(Authorisation)?Id(:|%3A)"));

    private record Signs(List<String> headers, Pattern acrValues) {
        boolean areIn(HttpServerRequest request) {
            return switch (request.path()) {
                case "/connect/token" -> headers.stream().anyMatch(request.headers()::contains);
                case "/connect/authorize" ->
                    acrValues.matcher(requireNonNullElse(request.query(), "")).find();
                default -> false;
            };
        }
    }

    private Approvals() {}

    /** Picks the service for a request whose path would otherwise go to {@code identity}. */
    public static Service ownerOf(HttpServerRequest request) {
        if (OF_PAYMENT.areIn(request)) {
            return Service.PIS_GATEWAY;
        }
        return OF_CONSENT.areIn(request) ? Service.AIS_GATEWAY : Service.IDENTITY;
    }
}
