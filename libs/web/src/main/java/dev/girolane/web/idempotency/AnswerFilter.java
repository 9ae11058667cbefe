package dev.girolane.web.idempotency;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.Provider;
import java.lang.reflect.ParameterizedType;

/** Lets a route return a {@code Uni<Answer>}, and sends the answer as it was stored. Other routes do not pass through it. */
@Provider
public class AnswerFilter implements DynamicFeature {
    @Override
    public void configure(ResourceInfo route, FeatureContext context) {
        if (route.getResourceMethod().getGenericReturnType() instanceof ParameterizedType result
                && result.getActualTypeArguments()[0].equals(Answer.class)) {
            context.register(new Sending());
        }
    }

    private static final class Sending implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            if (response.getEntity() instanceof Answer answer) {
                response.setEntity(answer.json().getBytes(UTF_8), null, MediaType.APPLICATION_JSON_TYPE);
                response.setStatus(answer.status());
                if (answer.replayed()) {
                    response.getHeaders().putSingle(Idempotency.REPLAYED, "true");
                }
            }
        }
    }
}
