package dev.girolane.acceptance.banks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.girolane.acceptance.harness.BankTap;
import dev.girolane.acceptance.harness.Shared;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks messages against someone else's Swagger 2 document. */
record Swagger(JsonNode document) {
    static Swagger read(String file) throws IOException {
        return new Swagger(Json.read(Shared.read(file), JsonNode.class));
    }

    List<String> faults(String definition, JsonNode message) {
        ObjectNode schema = Json.MAPPER
                .createObjectNode()
                .put("$ref", "#/definitions/" + definition)
                .set("definitions", document.get("definitions"));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V4).getSchema(schema).validate(message).stream()
                .map(fault -> definition + ": " + fault.getMessage())
                .toList();
    }

    /** What is wrong with its headers, its form and the status of its answer, as an exchange at that path. */
    List<String> faults(String path, BankTap.Exchange exchange) {
        JsonNode operation =
                document.get("paths").get(path).get(exchange.method().toLowerCase(Locale.ROOT));
        int status = exchange.answer().statusCode();
        return Stream.concat(
                        operation
                                .get("parameters")
                                .valueStream()
                                .flatMap(parameter -> fault(parameter, exchange).stream()),
                        operation.get("responses").has(Integer.toString(status))
                                ? Stream.empty()
                                : Stream.of("the status " + status + " is not documented"))
                .map(fault -> path + ": " + fault)
                .toList();
    }

    private static Optional<String> fault(JsonNode parameter, BankTap.Exchange exchange) {
        String name = parameter.get("name").asText();
        String place = parameter.get("in").asText();
        if (!place.equals("header") && !place.equals("formData")) {
            return Optional.empty();
        }
        Optional<String> value = place.equals("header")
                ? exchange.headers().firstValue(name)
                : Stream.of(exchange.body().split("&"))
                        .filter(field -> field.startsWith(name + "="))
                        .map(field -> field.substring(name.length() + 1))
                        .findFirst();
        if (value.isEmpty()) {
            return parameter.path("required").asBoolean() ? Optional.of(name + " is missing") : Optional.empty();
        }
        return value.filter(given -> parameter.has("enum")
                        && parameter
                                .get("enum")
                                .valueStream()
                                .noneMatch(one -> one.asText().equals(given)))
                .map(given -> name + " cannot be " + given);
    }
}
