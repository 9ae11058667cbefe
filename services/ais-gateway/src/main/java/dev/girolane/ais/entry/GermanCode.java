package dev.girolane.ais.entry;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A German bank's own transaction code, such as {@code NRTI+109+9002/405+901}.
 *
 * @param reason ISO's, from its last part
 */
public record GermanCode(TransactionCode code, @Nullable String reason) {
    private static final Pattern FORM = Pattern.compile("[NFS][A-Z0-9]{3}\\+(\\d{3})(\\+.*)?");

    public static Optional<GermanCode> in(@Nullable String field) {
        Matcher code = FORM.matcher(Objects.toString(field, ""));
        if (!code.matches()) {
            return Optional.empty();
        }
        String[] parts = code.group().split("\\+", -1);
        return Optional.of(new GermanCode(
                TransactionCode.ofBusinessCode(code.group(1)),
                parts.length > 3 ? ReturnReasons.ofGermanKey(parts[3]) : null));
    }
}
