package dev.girolane.acceptance.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import java.net.http.HttpHeaders;

/** An HTTP answer. */
public record Reply(int status, HttpHeaders headers, String body) {
    /** The body, once the status is shown to be the expected one. */
    public JsonNode expect(int expected) {
        assertThat(status).as(body).isEqualTo(expected);
        return json();
    }

    public JsonNode json() {
        return Json.read(body, JsonNode.class);
    }

    public String header(String name) {
        return headers.firstValue(name).orElse(null);
    }
}
