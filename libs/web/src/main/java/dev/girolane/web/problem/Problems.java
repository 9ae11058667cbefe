package dev.girolane.web.problem;

import dev.girolane.database.Failures;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.ProblemBody;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.faulttolerance.exceptions.FaultToleranceException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.ClientWebApplicationException;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** The last word on every failure. A compatible API or a page maps {@link #of} into its own words instead. */
public final class Problems {
    private static final Logger LOG = Logger.getLogger(Problems.class);

    @ServerExceptionMapper
    Response answer(Throwable failure, RoutingContext http) {
        return response(of(failure, http), http);
    }

    /** For a browser the gateway turns it into a page, which for an outage warns of paying twice and offers to try again. */
    public static Response response(Problem problem, RoutingContext http) {
        ProblemBody body = ProblemBody.of(
                problem.status(),
                problem.code(),
                problem.detail(),
                http.request().getHeader(Headers.REQUEST_ID),
                problem.errors());
        Response.ResponseBuilder response =
                Response.status(problem.status()).type(ProblemBody.CONTENT_TYPE).entity(Json.write(body));
        if (problem.status() == 401) {
            response.header("WWW-Authenticate", "Bearer");
        }
        if (problem.status() == 503) {
            response.header("Retry-After", "1");
        }
        return response.build();
    }

    @ServerExceptionMapper
    Response answerRouting(WebApplicationException failure, RoutingContext http) {
        return answer(failure, http);
    }

    /** What the caller is told about a failure. One that is not the caller's fault is logged with the request id. */
    public static Problem of(Throwable failure, RoutingContext http) {
        if (failure instanceof Problem problem) {
            return problem;
        }

        String requestId = http.request().getHeader(Headers.REQUEST_ID);
        boolean fromService =
                failure instanceof ClientWebApplicationException || failure instanceof FaultToleranceException;
        if (fromService || Failures.isOutage(failure)) {
            LOG.warnf("%s could not be served: %s", requestId, failure);
            return Problem.unavailable();
        }
        if (failure instanceof WebApplicationException refusal
                && refusal.getResponse().getStatus() < 500) {
            return ofStatus(refusal.getResponse().getStatus());
        }
        LOG.errorf(failure, "%s failed", requestId);
        return new Problem(500, "internal_error", "Something went wrong here. Give the operator the request id.");
    }

    /** Where another service's refusal is about the caller's request, this passes it on in its own words. */
    public static <T> Uni<T> relayed(Uni<T> answer) {
        return answer.onFailure(WebApplicationException.class).transform(failure -> {
            Response response = failure.getResponse();
            if (response.getStatus() >= 500) {
                return failure;
            }
            ProblemBody body = Json.read(response.readEntity(String.class), ProblemBody.class);
            return new Problem(body.status(), body.code(), body.detail());
        });
    }

    /** Whether another service answered 404. */
    public static boolean isUnknownToService(Throwable failure) {
        return isAnswered(404, failure);
    }

    /** Whether another service answered with that status. */
    public static boolean isAnswered(int status, Throwable failure) {
        return failure instanceof WebApplicationException refusal
                && refusal.getResponse().getStatus() == status;
    }

    private static Problem ofStatus(int status) {
        return switch (status) {
            case 404 -> new Problem(404, "not_found", "There is no such route. They are listed at /docs.");
            case 405 -> new Problem(405, "method_not_allowed", "This route does not take that method. See /docs.");
            case 406 ->
                new Problem(406, "not_acceptable", "This route cannot answer in the type that Accept asks for.");
            case 413 -> new Problem(413, "body_too_large", "The body may be 1 MiB at most.");
            case 415 ->
                new Problem(415, "unsupported_media_type", "Send the body with Content-Type: application/json.");
            default -> new Problem(status, "bad_request", "The request could not be read. Check its URL and headers.");
        };
    }
}
