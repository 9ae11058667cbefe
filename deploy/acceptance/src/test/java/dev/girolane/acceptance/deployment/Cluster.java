package dev.girolane.acceptance.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.model.json.Json;
import dev.girolane.servers.Folders;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Plays Kubernetes for the overlay {@code bring-your-own}, with processes for pods. The drills run with {@code girolane.data} set,
 * so {@link Platform} finds this cluster through the credentials that it writes there.
 */
public final class Cluster implements AutoCloseable {
    /** What an operator changes. */
    private static final String OVERLAY = """
            resources: ["%s"]
            namespace: girolane
            configMapGenerator:
              - {name: girolane, behavior: merge, literals: ["GIROLANE_PUBLIC_URL=%s", "GIROLANE_TRACES_URL=%s"]}
              - {name: girolane-servers, behavior: merge, literals: ["GIROLANE_DATABASE_URL=postgresql://localhost:%d/postgres", "GIROLANE_KAFKA=localhost:%d"]}
            """;

    private static final Pattern SERVICE_URL = Pattern.compile("^http://([a-z-]+):8080");

    public final Servers servers;

    private final Path folder;
    private final Manifests manifests;
    private final Map<String, String> otherSecrets;
    private final Map<String, Balancer> balancers = new TreeMap<>();
    private final List<Pod> pods = new CopyOnWriteArrayList<>();

    /** @param tracesUrl empty for none */
    public Cluster(String name, String tracesUrl) throws IOException {
        folder = Platform.LAUNCHER.data().resolve(name);
        Folders.delete(folder);
        Path overlay = Files.createDirectories(folder.resolve("overlay"));
        for (String service : Manifests.services()) {
            balancers.put(service, new Balancer());
            Folders.snapshot(
                    Launcher.HOME.resolve("services/" + service + "/target/quarkus-app"),
                    folder.resolve("images").resolve(service));
        }
        servers = new Servers(folder);
        Files.writeString(
                overlay.resolve("kustomization.yaml"),
                OVERLAY.formatted(
                        overlay.relativize(Launcher.HOME.resolve("k8s/overlays/bring-your-own")),
                        balancers.get("gateway").url(),
                        tracesUrl,
                        servers.postgresPort,
                        servers.kafkaPort));
        manifests = Manifests.render(overlay, folder.resolve("secrets"));
        String authority = Files.readString(servers.certificate);
        otherSecrets = Map.of(
                "girolane-postgres-ca/ca.crt",
                authority,
                "girolane-cluster-ca-cert/ca.crt",
                authority,
                "girolane-kafka/password",
                Servers.KAFKA_PASSWORD);
    }

    public List<String> services() {
        return List.copyOf(balancers.keySet());
    }

    /** Adds one replica of each, and returns when they are ready. */
    public void start(List<String> services) throws IOException {
        List<Pod> fresh = new ArrayList<>();
        for (String service : services) {
            fresh.add(newPod(service));
        }
        pods.addAll(fresh);
        for (Pod pod : fresh) {
            Tools.eventually()
                    .failFast(
                            pod.log() + " says why it ended",
                            () -> !pod.process().isAlive())
                    .until(pod::isReady);
            balancers.get(pod.service()).endpoints.add(pod.port());
        }
    }

    /** Starts a replica that must end by itself, and answers its log. */
    public String failedStart(String service) throws IOException {
        Pod pod = newPod(service);
        pods.add(pod);
        Tools.eventually()
                .failFast(service + " started", pod::isReady)
                .until(() -> !pod.process().isAlive());
        pods.remove(pod);
        return Files.readString(pod.log());
    }

    private Pod newPod(String service) throws IOException {
        return Pod.start(
                manifests,
                service,
                otherSecrets,
                value -> SERVICE_URL
                        .matcher(value)
                        .replaceFirst(url -> balancers.get(url.group(1)).url()),
                folder);
    }

    /** Takes the first steps of docs/first-start.md, and opens a sandbox collection account. */
    public void install() throws IOException {
        Path credentials = Platform.LAUNCHER.data().resolve("credentials.json");
        ObjectNode known = Json.MAPPER
                .createObjectNode()
                .put("base_url", balancers.get("gateway").url())
                .put("database_url", servers.databaseUrl().toString());
        Files.writeString(credentials, known.toString());
        String installer = "installer:" + manifests.secret("girolane-installer", "service-secret", Map.of());
        JsonNode operator = Client.anonymous()
                .with(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(installer.getBytes(StandardCharsets.UTF_8)))
                .post(
                        balancers.get("identity").url() + "/internal/operator",
                        "{\"name\":\"Operator\",\"email\":\"operator@example.com\"}")
                .json();
        known.putObject("operator")
                .put("api_key", operator.requiredAt("/sandbox_key/secret").asText())
                .put("live_api_key", operator.requiredAt("/live_key/secret").asText());
        Files.writeString(credentials, known.toString());
        JsonNode atBank = persist(
                        Platform.operator(),
                        "/v1/sandbox/bank-accounts",
                        "{\"holder\":\"Operator\",\"currency\":\"EUR\",\"balance\":0}")
                .expect(201);
        String account = persist(
                        Platform.operator(),
                        "/v1/collection-accounts",
                        "{\"iban\":" + atBank.get("iban")
                                + ",\"currency\":\"EUR\",\"holder\":\"Operator\",\"feed\":\"bank\"}")
                .expect(201)
                .get("id")
                .asText();
        Platform.eventually()
                .until(() -> Platform.operator()
                        .get("/v1/collection-accounts/" + account)
                        .json()
                        .path("reading")
                        .asBoolean());
    }

    /** Sends a POST as the manual says to: again with the same key, after no answer or a 5xx, and while its twin still runs. */
    public static Reply persist(Client client, String path, String body) {
        Client keyed = client.with("Idempotency-Key", UUID.randomUUID().toString());
        return Platform.eventually()
                .ignoreException(CompletionException.class)
                .until(
                        () -> keyed.post(path, body),
                        reply -> reply.status() < 500
                                && reply.status() != 429
                                && !reply.body().contains("request_in_progress"));
    }

    /** As a rollout with {@code maxSurge: 1} and {@code maxUnavailable: 0} does, to every Deployment at once. */
    void restartRolling() throws IOException {
        List<Pod> old = new ArrayList<>(pods);
        while (!old.isEmpty()) {
            start(services());
            List<Pod> oneOfEach = List.copyOf(old.stream()
                    .collect(Collectors.toMap(Pod::service, Function.identity(), (first, second) -> first))
                    .values());
            terminate(oneOfEach);
            old.removeAll(oneOfEach);
        }
    }

    public void stop(List<String> services) {
        terminate(pods.stream().filter(pod -> services.contains(pod.service())).toList());
    }

    List<Pod> pods() {
        return pods;
    }

    /** A pod is sent new connections until it says that it is not ready, and must end by itself within its grace period. */
    private void terminate(List<Pod> ending) {
        ending.forEach(pod -> pod.process().destroy());
        for (Pod pod : ending) {
            Tools.eventually().until(() -> !pod.isReady());
            balancers.get(pod.service()).endpoints.remove(Integer.valueOf(pod.port()));
        }
        Tools.eventually()
                .atMost(Duration.ofMinutes(2))
                .until(() -> ending.stream().noneMatch(pod -> pod.process().isAlive()));
        pods.removeAll(ending);
    }

    @Override
    public void close() throws IOException {
        pods.forEach(pod -> pod.process().destroyForcibly().onExit().join());
        servers.stop();
        for (Balancer balancer : balancers.values()) {
            balancer.close();
        }
        Folders.delete(folder.resolve("images"));
    }
}
