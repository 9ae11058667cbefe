package dev.girolane.web.idempotency;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.events.json.Json;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** A successful answer, in the form in which it is stored and replayed. */
public record Answer(int status, String json, boolean holdsSecret) {
    public static Answer created(Record body) {
        return new Answer(201, Json.write(body), false);
    }

    public static Answer ok(Record body) {
        return new Answer(200, Json.write(body), false);
    }

    /** Has it stored encrypted. */
    public Answer withSecret() {
        return new Answer(status, json, true);
    }

    Response.ResponseBuilder response() {
        return Response.status(status).type(MediaType.APPLICATION_JSON_TYPE).entity(json.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "Answer[" + status + "]";
    }
}
