package dev.girolane.acceptance.release;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One data directory, run by the launcher of one checkout. */
public record Installation(Path checkout, Path data, int port, Map<String, String> environment) {
    public String run(String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(checkout.resolve("girolane").toString()));
        command.addAll(List.of(arguments));
        command.add("--data=" + data);
        ProcessBuilder program = new ProcessBuilder(command);
        program.environment().putAll(environment);
        return Programs.run(program);
    }

    public String up() {
        return run("up", "--detach", "--light", "--port=" + port);
    }

    public Api anonymous() {
        return new Api(URI.create("http://localhost:" + port), Map.of());
    }

    public Api operator() {
        return anonymous().withKey(credentials().at("/operator/api_key").asText());
    }

    public Api liveOperator() {
        return anonymous().withKey(credentials().at("/operator/live_api_key").asText());
    }

    public DatabaseUrl database() {
        return new DatabaseUrl(URI.create(credentials().get("database_url").asText()));
    }

    public JsonNode credentials() {
        try {
            return Json.read(Files.readString(data.resolve("credentials.json")), JsonNode.class);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
