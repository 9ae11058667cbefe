package dev.girolane.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.id.AccountId;
import dev.girolane.servers.DatabaseUrl;
import java.net.URI;
import java.util.List;
import java.util.Map;

/**
 * A launched platform, and one account on it.
 *
 * @param key a sandbox key of an account whose rate limit is out of the way
 */
public record Target(URI baseUrl, AccountId account, String key, DatabaseUrl database) {
    private static final String ENDPOINTS = "/v1/webhook-endpoints";

    /** Answers the id of the new webhook endpoint. */
    public String addEndpoint(URI url, String eventType) {
        return api().post(ENDPOINTS, Map.of("url", url, "events", List.of(eventType)))
                .id();
    }

    public void deleteEndpoint(String id) {
        api().delete(ENDPOINTS + "/" + id).as(JsonNode.class);
    }

    Api api() {
        return new Api(baseUrl, key);
    }
}
