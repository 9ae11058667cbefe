package dev.girolane.destination;

import dev.girolane.database.Steps;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Resolves a host and checks the result. A sender connects to that very address, so a second lookup cannot differ. */
@Singleton
public final class Destinations {
    private static final Pattern ENDS_IN_A_NUMBER = Pattern.compile("(?i)(.*\\.)?(\\d+|0x[0-9a-f]*)\\.?");
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern LITERAL =
            Pattern.compile("(" + OCTET + "\\.){3}" + OCTET + "|\\[[0-9a-fA-F.]*:[0-9a-fA-F:.]*]");

    private final Resolver resolver;
    private final AddressRules rules;

    /** The host has an address that may not be connected to. */
    public static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refused() {
            super("the address is not a public one", null, false, false);
        }
    }

    public Destinations(
            Resolver resolver, @ConfigProperty(name = "girolane.allowed-destinations") Optional<List<String>> allowed) {
        this.resolver = resolver;
        this.rules = new AddressRules(allowed.orElse(List.of()));
    }

    /** @param host as a URL has it, so an IPv6 address is in brackets */
    public Uni<InetAddress> resolve(String host) {
        return Uni.createFrom().deferred(() -> addressesOf(host)).map(addresses -> {
            if (!addresses.stream().allMatch(rules::permits)) {
                throw new Refused();
            }
            return addresses.get(0);
        });
    }

    /** A name that does not resolve yet may be saved: it is checked again at every attempt. */
    public Uni<Void> checkForSaving(String field, String host) {
        return resolve(host)
                .replaceWithVoid()
                .ifNoItem()
                .after(Duration.ofSeconds(2))
                .recoverWithUni(Steps.done())
                .onFailure(UnknownHostException.class)
                .recoverWithNull()
                .onFailure(Refused.class)
                .transform(
                        refused -> Problem.invalid(
                                field,
                                "must not lead to a private, loopback or link-local address, or spell an address in an unusual way"));
    }

    private Uni<List<InetAddress>> addressesOf(String host) {
        if (LITERAL.matcher(host).matches()) {
            try {
                return Steps.just(List.of(InetAddress.getByName(host)));
            } catch (UnknownHostException malformed) {
                throw new Refused();
            }
        }
        // Programs disagree on what 0177.0.0.1 or 0x7f000001 means, and no public host needs such a name.
        if (host.contains(":")
                || host.contains("[")
                || ENDS_IN_A_NUMBER.matcher(host).matches()) {
            throw new Refused();
        }
        return resolver.resolve(host);
    }
}
