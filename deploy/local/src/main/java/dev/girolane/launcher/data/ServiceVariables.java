package dev.girolane.launcher.data;

import dev.girolane.model.json.Json;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The environment that the launcher gives a service, kept so that {@code ./girolane dev} can take that service's place. */
public record ServiceVariables(Map<String, String> values) {
    public static ServiceVariables read(DataDirectory data, String service) throws IOException {
        Path file = data.run(service + ".variables");
        if (!Files.exists(file)) {
            throw new ServerException(
                    service
                            + " is still to start, or an older launcher started it. Wait for ./girolane up, or run down and up.");
        }
        return Json.read(Files.readString(file), ServiceVariables.class);
    }

    public void write(DataDirectory data, String service) throws IOException {
        Path file = data.run(service + ".variables");
        String text = Json.write(this);
        // A restart must work on a full disk, so it writes nothing that is there already.
        if (!Files.exists(file) || !Files.readString(file).equals(text)) {
            data.write(file, text);
        }
    }

    /** The {@code GIROLANE_} settings that the program inherits from the caller win. They may be real secrets, and are never kept. */
    public void applyTo(ProcessBuilder program) {
        Map<String, String> environment = program.environment();
        values.forEach((name, value) ->
                environment.merge(name, value, (callers, own) -> name.startsWith("GIROLANE_") ? callers : own));
    }

    @Override
    public String toString() {
        return "ServiceVariables" + values.keySet();
    }
}
