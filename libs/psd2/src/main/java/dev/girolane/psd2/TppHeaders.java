package dev.girolane.psd2;

import dev.girolane.web.openapi.Conventions;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;

/**
 * Puts the headers that {@link Tpp} reads into the OpenAPI document. None is marked as required there, because a new required
 * parameter on a released route counts as a break.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class TppHeaders implements OASFilter {
    private static final String PAYMENT = "POST .*/\\{product}";
    private static final String CONSENT = "POST .*/consents";
    private static final String SIGNING = "(POST|PUT) .*authorisations.*";
    private static final String AT_A_BANK = "\\w+ /psd2/(?!aspspinformation).*";

    private static final List<Header> HEADERS = List.of(
            new Header(
                    "X-Request-ID",
                    "Required: a UUID. It makes a request that creates something safe to repeat.",
                    ".*"),
            new Header(
                    "X-BicFi",
                    "Required: the bank's BIC.",
                    PAYMENT,
                    CONSENT,
                    "POST .*/(signing-baskets|funds-confirmations)"),
            new Header("Consent-ID", "Required: a valid consent.", "GET /psd2/accountinformation/.*"),
            new Header("PSU-ID", "The holder, as the bank knows them.", AT_A_BANK),
            new Header("PSU-Corporate-ID", "The company that the holder acts for.", AT_A_BANK),
            new Header("PSU-IP-Address", "The holder's address, while they are present.", AT_A_BANK),
            new Header("TPP-Redirect-URI", "Where the holder goes after the bank's pages.", PAYMENT, CONSENT, SIGNING),
            new Header(
                    "TPP-Nok-Redirect-URI",
                    "Where the holder goes instead if they did not sign.",
                    PAYMENT,
                    CONSENT,
                    SIGNING),
            new Header("TPP-Redirect-Preferred", "true asks for the bank's pages over its app.", CONSENT, SIGNING),
            new Header("TPP-Explicit-Authorisation-Preferred", "true starts no authorisation yet.", CONSENT),
            new Header("FX-Quote-Id", "The quote that an international payment is made at.", PAYMENT));

    /** @param routes matches a method and a path, with a space between */
    private record Header(String name, String description, Pattern routes) {
        Header(String name, String description, String... routes) {
            this(name, description, Pattern.compile(String.join("|", routes)));
        }
    }

    @Override
    public void filterOpenAPI(OpenAPI api) {
        api.getPaths().getPathItems().forEach((path, item) -> {
            if (path.startsWith("/psd2/")) {
                item.getOperations().forEach((method, operation) -> addHeaders(method + " " + path, operation));
            }
        });
    }

    private static void addHeaders(String route, Operation operation) {
        HEADERS.stream()
                .filter(header -> header.routes().matcher(route).matches())
                .forEach(header -> operation.addParameter(Conventions.header(header.name(), header.description())));
    }
}
