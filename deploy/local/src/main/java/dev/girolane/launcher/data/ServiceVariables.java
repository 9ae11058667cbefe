package dev.girolane.launcher.data;

import dev.girolane.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The environment that the launcher gave a service, kept so that {@code ./girolane dev} can take that service's place. */
public record ServiceVariables(List<Variable> variables) {
    record Variable(String name, String value) {}

    /** The caller's own {@code GIROLANE_} settings win over the launcher's. */
    public static ServiceVariables of(Map<String, String> launchers, Map<String, String> callers) {
        Map<String, String> all = new TreeMap<>(launchers);
        callers.forEach((name, value) -> {
            if (name.startsWith("GIROLANE_")) {
                all.put(name, value);
            }
        });
        return new ServiceVariables(all.entrySet().stream()
                .map(one -> new Variable(one.getKey(), one.getValue()))
                .toList());
    }

    public static ServiceVariables read(DataDirectory data, String service) throws IOException {
        return Json.read(Files.readString(data.run(service + ".variables")), ServiceVariables.class);
    }

    public void write(DataDirectory data, String service) throws IOException {
        data.write(data.run(service + ".variables"), Json.write(this));
    }

    public void applyTo(ProcessBuilder program) {
        variables.forEach(variable -> program.environment().put(variable.name(), variable.value()));
    }

    @Override
    public String toString() {
        return "ServiceVariables[" + variables.size() + "]";
    }
}
