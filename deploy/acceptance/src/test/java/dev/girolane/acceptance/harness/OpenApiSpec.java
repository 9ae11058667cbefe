package dev.girolane.acceptance.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.oas.OpenApi30;
import dev.girolane.model.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks HTTP exchanges against someone else's OpenAPI 3.0 document. */
public final class OpenApiSpec {
    private static final String NAME = "urn:spec";

    private final JsonNode document;
    private final JsonSchemaFactory schemas;

    public OpenApiSpec(String json) {
        document = Json.read(json, JsonNode.class);
        schemas = JsonSchemaFactory.getInstance(
                SpecVersion.VersionFlag.V4,
                builder -> builder.metaSchema(OpenApi30.getInstance())
                        .defaultMetaSchemaIri(OpenApi30.getInstance().getIri())
                        .schemaLoaders(loaders -> loaders.schemas(Map.of(NAME, json))));
    }

    /** The document's path that a request's path fits: of several, the one with the fewest parameters. */
    public String templateOf(String method, String path) {
        return document.get("paths")
                .propertyStream()
                .filter(item -> item.getValue().has(method.toLowerCase(Locale.ROOT))
                        && path.matches(item.getKey().replaceAll("\\{[^}]+}", "[^/]+")))
                .map(Map.Entry::getKey)
                .min(Comparator.comparing(template ->
                        template.chars().filter(letter -> letter == '{').count()))
                .orElseThrow(() -> new AssertionError("The document has no " + method + " " + path));
    }

    /** Everything that is wrong with a request or its answer. */
    public List<String> faults(BankTap.Exchange exchange, String basePath) {
        String template = templateOf(exchange.method(), exchange.uri().getPath().substring(basePath.length()));
        String operation = "/paths/" + template.replace("/", "~1") + "/"
                + exchange.method().toLowerCase(Locale.ROOT);
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < document.at(operation + "/parameters").size(); i++) {
            faults.addAll(parameterFaults(follow(operation + "/parameters/" + i), exchange));
        }
        faults.addAll(bodyFaults(follow(operation + "/requestBody"), exchange.body()));
        String answer = follow(operation + "/responses/" + exchange.answer().statusCode());
        if (document.at(answer).isMissingNode()) {
            faults.add("the status " + exchange.answer().statusCode() + " is not documented");
        }
        faults.addAll(bodyFaults(answer, exchange.answer().body()));
        return faults.stream()
                .map(fault -> exchange.method() + " " + template + ": " + fault)
                .toList();
    }

    private List<String> parameterFaults(String pointer, BankTap.Exchange exchange) {
        JsonNode parameter = document.at(pointer);
        String name = parameter.get("name").asText();
        String place = parameter.get("in").asText();
        if (place.equals("path")) {
            return List.of();
        }
        Optional<String> value = place.equals("header")
                ? exchange.headers().firstValue(name)
                : Stream.of(Objects.toString(exchange.uri().getQuery(), "").split("&"))
                        .filter(pair -> pair.startsWith(name + "="))
                        .map(pair -> pair.substring(name.length() + 1))
                        .findFirst();
        if (value.isEmpty()) {
            return parameter.path("required").asBoolean() ? List.of(name + " is missing") : List.of();
        }
        boolean text =
                document.at(follow(pointer + "/schema") + "/type").asText().equals("string");
        return check(pointer + "/schema", text ? new TextNode(value.get()) : Json.read(value.get(), JsonNode.class));
    }

    private List<String> bodyFaults(String pointer, String body) {
        return body.isEmpty()
                ? List.of()
                : check(pointer + "/content/application~1json/schema", Json.read(body, JsonNode.class));
    }

    private List<String> check(String pointer, JsonNode value) {
        return schemas
                .getSchema(
                        SchemaLocation.of(NAME + "#" + pointer),
                        SchemaValidatorsConfig.builder()
                                .formatAssertionsEnabled(true)
                                .build())
                .validate(value)
                .stream()
                .map(message -> message.getMessage() + " in " + value)
                .toList();
    }

    private String follow(String pointer) {
        JsonNode reference = document.at(pointer + "/$ref");
        return reference.isMissingNode() ? pointer : follow(reference.asText().substring(1));
    }
}
