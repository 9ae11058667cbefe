package dev.girolane.acceptance.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What Kustomize renders from a folder, and the Secrets that {@code deploy/secrets.sh} makes. */
record Manifests(String text, List<JsonNode> objects) {

    static Manifests render(Path folder, Path secrets) throws IOException {
        if (!Files.exists(secrets)) {
            Tools.run("sh", "deploy/secrets.sh", secrets);
        }
        String text =
                Tools.run("kustomize", "build", folder) + "\n" + Files.readString(secrets.resolve("kubernetes.yaml"));
        return new Manifests(text, Tools.yaml(text));
    }

    /** Every service in the checkout. */
    static List<String> services() throws IOException {
        try (Stream<Path> folders = Files.list(Launcher.HOME.resolve("services"))) {
            return folders.filter(folder -> Files.exists(folder.resolve("src")))
                    .map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    static String name(JsonNode object) {
        return object.at("/metadata/name").asText();
    }

    static JsonNode container(JsonNode deployment) {
        return deployment.at("/spec/template/spec/containers/0");
    }

    List<JsonNode> all(String kind) {
        return objects.stream()
                .filter(object -> object.get("kind").asText().equals(kind))
                .toList();
    }

    JsonNode get(String kind, String name) {
        return all(kind).stream()
                .filter(object -> name(object).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind + " " + name));
    }

    /** As the kubelet would make it. */
    Map<String, String> environment(JsonNode deployment, Map<String, String> otherSecrets) {
        Map<String, String> variables = new TreeMap<>();
        for (JsonNode source : container(deployment).path("envFrom")) {
            get("ConfigMap", source.at("/configMapRef/name").asText())
                    .get("data")
                    .forEachEntry((name, value) -> variables.put(name, value.asText()));
        }
        for (JsonNode variable : container(deployment).path("env")) {
            JsonNode reference = variable.at("/valueFrom/secretKeyRef");
            variables.put(
                    variable.get("name").asText(),
                    reference.isMissingNode()
                            ? variable.get("value").asText()
                            : secret(
                                    reference.get("name").asText(),
                                    reference.get("key").asText(),
                                    otherSecrets));
        }
        return variables;
    }

    /** @param others those that the script does not make, by {@code name/key} */
    String secret(String name, String key, Map<String, String> others) {
        return others.containsKey(name + "/" + key)
                ? others.get(name + "/" + key)
                : get("Secret", name).get("stringData").required(key).asText();
    }
}
