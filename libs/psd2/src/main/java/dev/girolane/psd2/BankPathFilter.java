package dev.girolane.psd2;

import dev.girolane.bank.Malformed;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/**
 * Serves the API as one bank would, under {@code /psd2/banks/{bic}/v1}. A stock client has one base URL and sends no {@code X-BicFi}.
 * Links in the answers stay under that base, and a challenge's image is plain Base64, as the standard has it.
 */
public final class BankPathFilter {
    private static final Pattern BASE = Pattern.compile("/psd2/banks/([A-Za-z0-9]+)/v1(?=/)");
    private static final String OWN_BASE = "/psd2/(?:paymentinitiation|consent|accountinformation)/v1(?=/)";
    private static final String USED = "girolane.bank-base";

    public static boolean isUsed(RoutingContext http) {
        return http.get(USED) != null;
    }

    @ServerRequestFilter(preMatching = true)
    void enter(ContainerRequestContext request, RoutingContext http) {
        Matcher base = BASE.matcher(http.request().uri());
        if (base.lookingAt()) {
            String rest = http.request().uri().substring(base.end());
            String api = rest.startsWith("/consents")
                    ? "consent"
                    : rest.matches("/(accounts|card-accounts|list)\\b.*") ? "accountinformation" : "paymentinitiation";
            http.put(USED, base.group());
            http.request().headers().set("X-BicFi", base.group(1));
            request.setRequestUri(request.getUriInfo()
                    .getBaseUri()
                    .resolve(Malformed.parse("The URL", "/psd2/" + api + "/v1" + rest, URI::create)));
        }
    }

    /** A quote in anybody's text is escaped, so only the answer's own fields match. */
    @ServerResponseFilter
    void leave(ContainerResponseContext response, RoutingContext http) {
        String base = http.get(USED);
        if (base == null) {
            return;
        }
        if (response.getEntity() instanceof String json) {
            response.setEntity(json.replaceAll("\"href\":\"" + OWN_BASE, "\"href\":\"" + base)
                    .replace("\"image\":\"" + ScaFlow.PNG, "\"image\":\""));
        }
        Optional.ofNullable(response.getHeaderString("Location"))
                .ifPresent(
                        location -> response.getHeaders().putSingle("Location", location.replaceFirst(OWN_BASE, base)));
    }
}
