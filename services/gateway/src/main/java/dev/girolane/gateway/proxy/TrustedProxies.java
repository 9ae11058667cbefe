package dev.girolane.gateway.proxy;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Works out a client's address. {@code X-Forwarded-For} counts only as far as configured proxies wrote it. */
@Singleton
@Startup
final class TrustedProxies {
    private final List<IpSubnetFilterRule> networks;

    TrustedProxies(@ConfigProperty(name = "girolane.trusted-proxies") Optional<List<String>> networks) {
        this.networks =
                networks.orElse(List.of()).stream().map(TrustedProxies::network).toList();
    }

    /** Each proxy appends whom it heard from, so the first stranger from the right is the client. */
    String clientOf(String peer, List<String> forwardedFor) {
        if (forwardedFor.isEmpty() || !isTrusted(parse(peer))) {
            return peer;
        }
        String[] hops = String.join(",", forwardedFor).split(",");
        String client = peer;
        for (int i = hops.length - 1; i >= 0; i--) {
            InetAddress hop = parse(withoutPort(hops[i].strip()));
            if (hop == null) {
                break;
            }
            client = hop.getHostAddress();
            if (!isTrusted(hop)) {
                break;
            }
        }
        return client;
    }

    boolean isTrusted(@Nullable InetAddress address) {
        return address != null
                && networks.stream().anyMatch(network -> network.matches(new InetSocketAddress(address, 0)));
    }

    private static String withoutPort(String hop) {
        int colon = hop.lastIndexOf(':');
        return colon > 0 && (hop.charAt(colon - 1) == ']' || hop.indexOf(':') == colon) ? hop.substring(0, colon) : hop;
    }

    /** Never looks a name up. */
    private static @Nullable InetAddress parse(String text) {
        return NetUtil.createInetAddressFromIpAddressString(text);
    }

    private static IpSubnetFilterRule network(String text) {
        String[] parts = text.strip().split("/", 2);
        InetAddress address = parse(parts[0]);
        int bits = address == null ? 0 : address.getAddress().length * 8;
        if (address == null
                || (parts.length == 2 && (!parts[1].matches("\\d{1,3}") || Integer.parseInt(parts[1]) > bits))) {
            throw new IllegalStateException(
                    "GIROLANE_TRUSTED_PROXIES must list addresses or networks, such as 10.0.0.0/8, not " + text);
        }
        return new IpSubnetFilterRule(
                address, parts.length == 2 ? Integer.parseInt(parts[1]) : bits, IpFilterRuleType.ACCEPT);
    }
}
