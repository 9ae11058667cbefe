package dev.girolane.model.id;

import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record BatchId(String value) implements Id {
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern WRITTEN = Pattern.compile("bat[-_]([0-9a-hjkmnp-tv-z]{31})");

    public static BatchId next(Instant now) {
        return new BatchId(Ids.next("bat", now));
    }

    /** The ids in a bank's text, which may have changed their case or wrapped them. A file writes the underscore as a hyphen. */
    public static Set<BatchId> findIn(String text) {
        return WRITTEN.matcher(SPACES.matcher(text).replaceAll("").toLowerCase(Locale.ROOT))
                .results()
                .map(found -> new BatchId("bat_" + found.group(1)))
                .collect(Collectors.toSet());
    }

    @Override
    public String toString() {
        return value;
    }
}
