package dev.girolane.acceptance.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Reply;
import java.util.Optional;

/**
 * What the release answered to one GET.
 *
 * @param reader names the key that asked
 * @param moving whether it shows work that the platform goes on with by itself
 */
public record Answer(String reader, String path, boolean moving, JsonNode body) {
    /** The body, with all pages of a list joined into the first. Empty if the request is refused. */
    public static Optional<JsonNode> read(Api api, String path) {
        Reply reply = api.sendUntilServed("GET", path, "");
        if (reply.status() != 200) {
            return Optional.empty();
        }
        JsonNode first = reply.json();
        while (first.path("has_more").asBoolean()) {
            ArrayNode data = first.withArrayProperty("data");
            JsonNode page =
                    api.get(path + (path.contains("?") ? "&" : "?") + "after=" + Api.id(data.get(data.size() - 1)));
            data.addAll(page.withArrayProperty("data"));
            ((ObjectNode) first).set("has_more", page.get("has_more"));
        }
        return Optional.of(first);
    }
}
