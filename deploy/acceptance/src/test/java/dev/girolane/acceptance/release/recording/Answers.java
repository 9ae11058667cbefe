package dev.girolane.acceptance.release.recording;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.girolane.acceptance.release.Answer;
import dev.girolane.acceptance.release.Api;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads every object that the release's own OpenAPI document leads to: each list, each of its items, and what is below an item. */
final class Answers {
    /** Built into the code or measured while it runs, and so no part of the data. Reconciliation is checked by itself. */
    private static final String NOT_DATA =
            "/v1/(banks|countries|currencies|event-types|bank-connections/health|reconciliation|sandbox/faults)(/.*)?|.*/file";
    /** Their lists show each item whole, and are long. */
    private static final Set<String> ONLY_LISTED = Set.of("/v1/events", "/v1/webhook-deliveries");

    private final Stage stage;
    private final List<String> routes;
    private final List<Answer> answers = new ArrayList<>();

    Answers(Stage stage) {
        this.stage = stage;
        this.routes = stage.operator
                .get("/openapi.json")
                .get("paths")
                .propertyStream()
                .filter(path -> path.getValue().has("get"))
                .map(path -> path.getKey())
                .filter(path -> path.startsWith("/v1/") && !path.matches(NOT_DATA))
                .toList();
    }

    List<Answer> all() {
        return List.copyOf(answers);
    }

    void readEverything() {
        for (String reader : stage.keys.keySet()) {
            routes.stream().filter(route -> !route.contains("{")).forEach(route -> readWithItems(reader, route));
        }
    }

    void read(String reader, String path, boolean moving) {
        Api api = stage.operator.withKey(stage.keys.get(reader));
        answers.add(new Answer(reader, path, moving, Answer.read(api, path).orElseThrow()));
    }

    private void readWithItems(String reader, String list) {
        Api api = stage.operator.withKey(stage.keys.get(reader));
        JsonNode items = note(reader, api, list).path("data");
        for (String route : routes) {
            if (route.matches(list + "/\\{id}[^{]*") && !ONLY_LISTED.contains(list)) {
                items.forEach(item -> note(reader, api, route.replace("{id}", Api.id(item))));
            }
        }
    }

    /** A route that this reader may not use, or that has nothing for them, is left out. */
    private JsonNode note(String reader, Api api, String path) {
        JsonNode body = Answer.read(api, path).orElse(MissingNode.getInstance());
        if (!body.isEmpty() && !(body.has("data") && body.get("data").isEmpty())) {
            answers.add(new Answer(reader, path, false, body));
        }
        return body;
    }
}
