package dev.girolane.acceptance.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestsIT {
    private static final String OPERATORS = "k8s/overlays/cloudnativepg-strimzi";
    private static final List<String> FOLDERS = List.of("k8s/base", "k8s/overlays/bring-your-own", OPERATORS);
    /** Made by Strimzi, or by whoever runs the Kafka. */
    private static final Map<String, String> KAFKA_SECRET = Map.of("girolane-kafka/password", "given");
    // The operators' own definitions are not here, so the fields of their objects go unchecked.
    private static final String DEFINITION = """
            ---
            apiVersion: apiextensions.k8s.io/v1
            kind: CustomResourceDefinition
            metadata: {name: %2$ss.%1$s}
            spec:
              group: %1$s
              scope: Namespaced
              names: {kind: %3$s, plural: %2$ss}
              versions:
                - {name: v1, served: true, storage: true, schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}}
            """;

    @TempDir
    Path scratch;

    @Test
    void aRealApiServerAdmitsEveryObjectAndPodAtTheRestrictedLevel() throws Exception {
        String definitions = render(OPERATORS).objects().stream()
                .filter(object -> object.get("apiVersion").asText().matches(".*(cnpg|strimzi).*"))
                .map(object -> DEFINITION.formatted(
                        object.get("apiVersion").asText().split("/")[0],
                        object.get("kind").asText().toLowerCase(Locale.ROOT),
                        object.get("kind").asText()))
                .distinct()
                .collect(Collectors.joining());
        try (ApiServer server = new ApiServer(scratch)) {
            server.apply(definitions);
            server.kubectl("wait", "--for=condition=Established", "--timeout=3m", "customresourcedefinitions", "--all");
            String pods = "";
            for (String folder : FOLDERS) {
                Manifests manifests = render(folder);
                assertThat(server.apply(manifests.text()).lines()).hasSameSizeAs(manifests.objects());
                pods = manifests.all("Deployment").stream()
                        .map(ManifestsIT::podOf)
                        .collect(Collectors.joining("\n---\n"));
                assertThat(server.apply(pods, "--dry-run=server").lines()).hasSameSizeAs(Manifests.services());
            }
            assertThat(server.apply(strimzisPods(render(OPERATORS)), "--dry-run=server")
                            .lines())
                    .hasSize(2);
            String asRoot = pods.replace("\"runAsNonRoot\":true", "\"runAsNonRoot\":false");
            assertThatThrownBy(() -> server.apply(asRoot, "--dry-run=server"))
                    .hasMessageContaining("violates PodSecurity \"restricted");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Deployment", "Service", "PodDisruptionBudget", "HorizontalPodAutoscaler", "NetworkPolicy"})
    void everyServiceHasOne(String kind) throws IOException {
        assertThat(render("k8s/base").all(kind)).extracting(Manifests::name).containsAll(Manifests.services());
    }

    @Test
    void theNetworkPoliciesLetEachServiceReachThoseThatItIsGiven() throws IOException {
        Manifests manifests = render(OPERATORS);
        for (JsonNode deployment : manifests.all("Deployment")) {
            manifests.environment(deployment, KAFKA_SECRET).values().stream()
                    .filter(value -> value.startsWith("http://") && !value.startsWith("http://identity:"))
                    .map(url -> manifests.get("NetworkPolicy", URI.create(url).getHost()))
                    .forEach(policy -> assertThat(
                                    policy.at("/spec/ingress/0/from/0/podSelector/matchExpressions/0/values"))
                            .as(Manifests.name(policy))
                            .extracting(JsonNode::asText)
                            .contains(Manifests.name(deployment)));
        }
    }

    @Test
    void theOperatorsMakeEveryRoleAndTopicAndSubscribersOnlyReadThePublicOnes() throws IOException {
        Manifests manifests = render(OPERATORS);
        List<String> roles = manifests.all("Deployment").stream()
                .map(deployment ->
                        manifests.environment(deployment, KAFKA_SECRET).get("GIROLANE_DATABASE_USER"))
                .filter(Objects::nonNull)
                .toList();
        List<JsonNode> rights = manifests
                .get("KafkaUser", "girolane-subscriber")
                .at("/spec/authorization/acls")
                .valueStream()
                .filter(right -> right.at("/resource/type").asText().equals("topic"))
                .toList();

        assertThat(manifests.get("Cluster", "girolane-postgres").at("/spec/managed/roles"))
                .extracting(role -> role.get("name").asText())
                .hasSameElementsAs(roles);
        assertThat(manifests.get("Database", "girolane").findValuesAsText("owner"))
                .containsAll(roles);
        assertThat(manifests.all("KafkaTopic").stream()
                        .collect(Collectors.toMap(
                                Manifests::name,
                                topic -> topic.at("/spec/config/retention.ms").asLong())))
                .isEqualTo(retentions());
        assertThat(rights)
                .allSatisfy(right -> assertThat(right.get("operations"))
                        .extracting(JsonNode::asText)
                        .containsExactly("Describe", "Read"))
                .extracting(right -> right.at("/resource/name").asText())
                .hasSameElementsAs(retentions().keySet().stream()
                        .filter(name -> !name.contains(".internal."))
                        .toList());
    }

    @Test
    void theScriptMakesEveryTopic() {
        assertThat(Tools.run("sh", "deploy/servers/topics.sh", "echo")
                        .lines()
                        .map(line -> line.split("[ =]"))
                        .collect(Collectors.toMap(words -> words[3], words -> Long.valueOf(words[8]))))
                .isEqualTo(retentions());
    }

    @Test
    void composeReadsItsFileAndGivesEachServiceWhatKubernetesDoes() throws IOException {
        Manifests base = render("k8s/base");
        Path file = Files.copy(Launcher.HOME.resolve("deploy/compose.yaml"), scratch.resolve("compose.yaml"));

        JsonNode services = Json.read(
                        Tools.run("docker-compose", "--file=" + file, "config", "--format=json"), JsonNode.class)
                .get("services");

        assertThat(services.fieldNames()).toIterable().contains("postgres", "kafka", "prometheus", "grafana");
        for (String service : Manifests.services()) {
            assertThat(services.get(service).get("read_only").asBoolean()).isTrue();
            assertThat(services.get(service).get("environment").fieldNames())
                    .toIterable()
                    .as(service)
                    .containsAll(base.environment(base.get("Deployment", service), Map.of()).keySet().stream()
                            .filter(name -> !name.equals("GIROLANE_SHUTDOWN_DELAY"))
                            .toList());
        }
    }

    private Manifests render(String folder) throws IOException {
        return Manifests.render(Launcher.HOME.resolve(folder), scratch.resolve("secrets"));
    }

    /** Strimzi copies each security context from its template, and by default adds nothing that the restricted level asks for. */
    private static String strimzisPods(Manifests manifests) {
        return podFrom("kafka", manifests.get("KafkaNodePool", "nodes").at("/spec/template"), "kafka", "init")
                + "\n---\n"
                + podFrom(
                        "entity-operator",
                        manifests.get("Kafka", "girolane").at("/spec/entityOperator/template"),
                        "topicOperator",
                        "userOperator");
    }

    private static String podFrom(String name, JsonNode template, String... containers) {
        ObjectNode spec =
                Json.MAPPER.createObjectNode().set("securityContext", template.requiredAt("/pod/securityContext"));
        for (String container : containers) {
            spec.withArray("containers")
                    .addObject()
                    .put("name", container.toLowerCase(Locale.ROOT))
                    .put("image", "strimzi")
                    .set("securityContext", template.requiredAt("/" + container + "Container/securityContext"));
        }
        return "apiVersion: v1\nkind: Pod\nmetadata: {name: " + name + ", namespace: girolane}\nspec: " + spec;
    }

    private static String podOf(JsonNode deployment) {
        ObjectNode pod = deployment.at("/spec/template").deepCopy();
        pod.withObject("/metadata").put("name", Manifests.name(deployment)).put("namespace", "girolane");
        return "apiVersion: v1\nkind: Pod\nmetadata: " + pod.get("metadata") + "\nspec: " + pod.get("spec");
    }

    private static Map<String, Long> retentions() {
        Map<String, Long> millis = new TreeMap<>();
        for (Topic topic : Topic.values()) {
            Stream.of(Mode.values())
                    .forEach(mode ->
                            millis.put(topic.nameIn(mode), topic.retention().toMillis()));
        }
        return millis;
    }
}
