package dev.girolane.webhooks.format;

import dev.girolane.web.problem.Problem;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** Every format, by name. */
@Singleton
public final class Formats {
    public static final String STANDARD = "standard";

    private final SortedMap<String, WebhookFormat> byName = new TreeMap<>();

    Formats(@All List<WebhookFormat> formats) {
        formats.forEach(format -> byName.put(format.name(), format));
    }

    public WebhookFormat named(String name) {
        WebhookFormat format = byName.get(name.strip().toLowerCase(Locale.ROOT));
        if (format == null) {
            throw Problem.invalid("format", "must be one of " + String.join(", ", byName.keySet()));
        }
        return format;
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }
}
