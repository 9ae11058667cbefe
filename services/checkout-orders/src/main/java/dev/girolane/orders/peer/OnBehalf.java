package dev.girolane.orders.peer;

import dev.girolane.model.json.Json;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.web.caller.Call;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;

/** Calls another service with the caller's own token, and passes its refusals on. */
public final class OnBehalf {
    private OnBehalf() {}

    public static String token(Call call) {
        return call.header("Authorization").orElseThrow();
    }

    /** The other service's refusal is about the caller's request, so it is passed on in its own words. */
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
}
