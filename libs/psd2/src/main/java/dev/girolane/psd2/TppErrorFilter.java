package dev.girolane.psd2;

import dev.girolane.model.json.Json;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.web.problem.Problem;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Rewords the refusal of a request that matches no route, which no resource's own mapper sees. */
public final class TppErrorFilter {
    @ServerResponseFilter
    void reword(ContainerResponseContext response, RoutingContext http) {
        if (response.getStatus() >= 400
                && http.request().path().startsWith("/psd2/")
                && response.getEntity() instanceof String json
                && String.valueOf(response.getMediaType()).startsWith(ProblemBody.CONTENT_TYPE)) {
            ProblemBody problem = Json.read(json, ProblemBody.class);
            Response worded = TppErrors.answer(new Problem(problem.status(), problem.code(), problem.detail()), http);
            response.setStatus(worded.getStatus());
            response.setEntity(worded.getEntity());
            response.getHeaders().putAll(worded.getHeaders());
        }
    }
}
