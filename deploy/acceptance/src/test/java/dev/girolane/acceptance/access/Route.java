package dev.girolane.acceptance.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.model.json.Json;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One operation of the merged OpenAPI document. */
record Route(String method, String path, JsonNode bodySchema, List<String> queryParameters, JsonNode document) {
    private static final Pattern PARAMETER = Pattern.compile("\\{[^}]+}");
    private static final String NO_SUCH_ID = "none_0000000000000000000000000000000";

    /** Values that pass validation, so that a refusal is about who is calling and not about the body. */
    private static final Map<String, String> BY_NAME = Map.of(
            "mode", "live", "type", "merchant", "email", "someone@shop.example", "url", "https://shop.example/hook");

    static List<Route> all() {
        JsonNode document = Client.anonymous().get("/openapi.json").expect(200);
        return document.get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(operation -> operation.getValue().has("responses"))
                        .map(operation -> new Route(
                                operation.getKey().toUpperCase(Locale.ROOT),
                                // These two choose a kind of payment, and name no object.
                                path.getKey().replace("{service}/{product}", "payments/sepa-credit-transfers"),
                                operation.getValue().at("/requestBody/content/application~1json/schema"),
                                operation
                                        .getValue()
                                        .path("parameters")
                                        .valueStream()
                                        .filter(parameter ->
                                                parameter.path("in").asText().equals("query"))
                                        .map(parameter -> parameter.get("name").asText())
                                        .toList(),
                                document)))
                .toList();
    }

    boolean isUnder(Collection<String> prefixes) {
        return prefixes.stream().anyMatch(path::startsWith);
    }

    boolean namesAnObject() {
        return path.contains("{");
    }

    boolean reads() {
        return method.equals("GET");
    }

    /** Fills each parameter with the id of an object from the list above it, where the owner has one. */
    String pathTo(Function<String, Optional<String>> idIn) {
        String filled = path;
        for (Matcher next = PARAMETER.matcher(filled); next.find(); next = PARAMETER.matcher(filled)) {
            String above = filled.substring(0, next.start());
            filled = above + idIn.apply(above.replaceAll("/$", "")).orElse(NO_SUCH_ID) + filled.substring(next.end());
        }
        return filled;
    }

    Reply call(Client as, Function<String, Optional<String>> idIn) {
        return as.with("X-Request-ID", UUID.randomUUID().toString()).send(method, pathTo(idIn), body(idIn));
    }

    /** A field such as {@code payment_id} gets an id from {@code /v1/payments}. */
    @Nullable
    String body(Function<String, Optional<String>> idIn) {
        return reads() || method.equals("DELETE")
                ? null
                : bodySchema.isMissingNode()
                        ? "{}"
                        : example("", bodySchema, idIn).toString();
    }

    JsonNode example(String name, JsonNode given, Function<String, Optional<String>> idIn) {
        JsonNode schema =
                given.has("$ref") ? document.at(given.get("$ref").asText().substring(1)) : given;
        String known = name.endsWith("_id")
                ? idIn.apply("/v1/" + name.replace("_id", "s").replace('_', '-'))
                        .orElse(NO_SUCH_ID)
                : BY_NAME.get(name);
        if (known != null) {
            return Json.MAPPER.valueToTree(known);
        }
        if (name.equals("lines") && path.equals("/v1/journal-entries")) {
            return journalLines(example("account_id", given, idIn));
        }
        if (schema.has("examples") || schema.has("enum")) {
            return schema.get(schema.has("enum") ? "enum" : "examples").get(0);
        }
        return switch (schema.path("type").asText()) {
            case "object" -> fields(schema, idIn);
            case "array" -> Json.MAPPER.createArrayNode();
            case "integer", "number" -> Json.MAPPER.valueToTree(100);
            case "boolean" -> Json.MAPPER.valueToTree(true);
            default -> Json.MAPPER.valueToTree("Changed by the sweep");
        };
    }

    /** No schema can say that the lines must sum to zero. */
    private static JsonNode journalLines(JsonNode account) {
        return Json.read("""
                [{"ledger_account":"fees","amount":100},{"ledger_account":"available","account_id":%s,"amount":-100}]""".formatted(account), JsonNode.class);
    }

    /** The required ones, and those that would show a change. */
    private ObjectNode fields(JsonNode schema, Function<String, Optional<String>> idIn) {
        ObjectNode body = Json.MAPPER.createObjectNode();
        Stream.concat(
                        schema.path("required").valueStream().map(JsonNode::asText),
                        Stream.of("name", "description", "mode", "allow_negative_balance")
                                .filter(schema.path("properties")::has))
                .forEach(field ->
                        body.set(field, example(field, schema.get("properties").get(field), idIn)));
        return body;
    }

    @Override
    public String toString() {
        return method + " " + path;
    }
}
