package dev.girolane.web.idempotency;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.model.json.Json;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/**
 * What a use case that is served once returns: a success, in the form in which it is stored and replayed.
 *
 * @param replayed whether it is the stored answer to an earlier request
 */
public record Answer(int status, String json, boolean holdsSecret, boolean replayed) {
    public static Answer created(Record body) {
        return new Answer(201, Json.write(body), false, false);
    }

    public static Answer ok(Record body) {
        return new Answer(200, Json.write(body), false, false);
    }

    /** Has it stored encrypted. */
    public Answer withSecret() {
        return new Answer(status, json, true, replayed);
    }

    public Response toResponse() {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(json.getBytes(UTF_8))
                .header(Idempotency.REPLAYED, replayed ? "true" : null)
                .build();
    }

    @Override
    public String toString() {
        return "Answer[" + status + "]";
    }
}
