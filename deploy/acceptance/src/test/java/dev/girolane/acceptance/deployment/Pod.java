package dev.girolane.acceptance.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.servers.Ports;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;

/** One replica: the packaged service, with the environment and files of its Deployment and nothing else of the test's. */
record Pod(String service, Process process, int port, URI readiness, Path log) {

    /** @param local rewrites the cluster's addresses as this machine's */
    static Pod start(
            Manifests manifests,
            String service,
            Map<String, String> otherSecrets,
            UnaryOperator<String> local,
            Path folder)
            throws IOException {
        JsonNode deployment = manifests.get("Deployment", service);
        JsonNode container = Manifests.container(deployment);
        Path root = Files.createTempDirectory(folder, service + "-");
        mount(manifests, deployment, otherSecrets, root);
        // Pods have an address each. These share one, so they differ in their ports.
        Map<String, Integer> ports = Map.of("http", Ports.unused(), "management", Ports.unused());
        ProcessBuilder program = new ProcessBuilder(
                        Programs.java(),
                        "-Xms32m",
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + root.resolve("tmp"),
                        "-Dquarkus.http.host=127.0.0.1",
                        "-Dquarkus.management.host=127.0.0.1",
                        "-Dquarkus.http.port=" + ports.get("http"),
                        "-Dquarkus.management.port=" + ports.get("management"),
                        "-jar",
                        folder.resolve("images")
                                .resolve(service)
                                .resolve("quarkus-run.jar")
                                .toString())
                .directory(root.toFile());
        program.environment().clear();
        manifests
                .environment(deployment, otherSecrets)
                .forEach((name, value) ->
                        program.environment().put(name, value.startsWith("/etc/") ? root + value : local.apply(value)));
        JsonNode probe = container.at("/readinessProbe/httpGet");
        Path log = root.resolve("log");
        return new Pod(
                service,
                Tools.start(program, log),
                ports.get("http"),
                URI.create("http://127.0.0.1:" + ports.get(probe.get("port").asText())
                        + probe.get("path").asText()),
                log);
    }

    boolean isReady() {
        try {
            HttpURLConnection connection = (HttpURLConnection) readiness.toURL().openConnection();
            connection.setReadTimeout(60_000);
            return connection.getResponseCode() == 200;
        } catch (IOException away) {
            return false;
        }
    }

    private static void mount(Manifests manifests, JsonNode deployment, Map<String, String> otherSecrets, Path root)
            throws IOException {
        for (JsonNode mount : Manifests.container(deployment).get("volumeMounts")) {
            Path at = Files.createDirectories(
                    Path.of(root + mount.get("mountPath").asText()));
            JsonNode secret = deployment
                    .at("/spec/template/spec/volumes")
                    .valueStream()
                    .filter(volume -> volume.get("name").equals(mount.get("name")))
                    .findFirst()
                    .orElseThrow()
                    .path("secret");
            for (JsonNode item : secret.path("items")) {
                Files.writeString(
                        at.resolve(item.get("path").asText()),
                        manifests.secret(
                                secret.get("secretName").asText(),
                                item.get("key").asText(),
                                otherSecrets));
            }
        }
    }
}
