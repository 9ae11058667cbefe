package dev.girolane.gateway.route;

import dev.girolane.model.service.Service;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the owner of a path. */
public final class Routes {
    private static final Map<String, Service> OWNERS = Stream.of(Service.values())
            .flatMap(service -> service.paths().stream().map(path -> Map.entry(path, service)))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    // What a service might read differently from the gateway: dot segments, empty ones, parameters, and escapes of
    // those or of controls.
    private static final Pattern AMBIGUOUS = Pattern.compile("(?i)/\\.\\.?(/|$)|//|[;\\\\#]|%(2e|2f|5c|3b|25|[01].)");
    private static final Pattern BROKEN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    /** Under a path that names the bank, the two PSD2 APIs share one base. */
    private static final Pattern ACCOUNTS_AT_A_BANK =
            Pattern.compile("/psd2/banks/\\w+/v1/(consents|accounts|card-accounts|list)(/.*)?");

    private Routes() {}

    /** The longest entry that covers the path decides. */
    public static Optional<Service> ownerOf(String path) {
        if (AMBIGUOUS.matcher(path).find()) {
            return Optional.empty();
        }
        if (path.startsWith("/psd2/banks/") && ACCOUNTS_AT_A_BANK.matcher(path).matches()) {
            return Optional.of(Service.AIS_GATEWAY);
        }
        for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
            String above = path.substring(0, end);
            Service owner =
                    end + 1 < path.length() ? OWNERS.getOrDefault(above + "/*", OWNERS.get(above)) : OWNERS.get(above);
            if (owner != null) {
                return Optional.of(owner);
            }
        }
        return Optional.empty();
    }

    public static boolean hasBrokenEscape(String uri) {
        return BROKEN_ESCAPE.matcher(uri).find();
    }
}
