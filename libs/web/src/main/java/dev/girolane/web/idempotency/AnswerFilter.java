package dev.girolane.web.idempotency;
import jakarta.ws.rs.core.MediaType;
import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.container.ContainerResponseContext;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Lets a route return an {@link Answer}, and sends it as it was stored. */
public final class AnswerFilter {
    @ServerResponseFilter
    void send(ContainerResponseContext response) {
        if (response.getEntity() instanceof Answer answer) {
            response.setEntity(answer.json().getBytes(UTF_8), null, MediaType.APPLICATION_JSON_TYPE);
            response.setStatus(answer.status());
            if (answer.replayed()) {
                response.getHeaders().putSingle(Idempotency.REPLAYED, "true");
            }
        }
    }
}
