package dev.girolane.destination;

import static java.util.Objects.requireNonNull;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import java.net.InetAddress;
import java.util.List;

/** Which addresses may be connected to: public ones, and those that the operator allows. */
final class AddressRules {
    private static final List<IPAddress> NOT_PUBLIC = parse(List.of(
            "0.0.0.0/8",
            "10.0.0.0/8",
            "100.64.0.0/10",
            "127.0.0.0/8",
            "169.254.0.0/16",
            // Azure serves its virtual machines from this public address.
            "168.63.129.16/32",
            "172.16.0.0/12",
            "192.0.0.0/24",
            "192.168.0.0/16",
            "198.18.0.0/15",
            "224.0.0.0/3",
            "2001::/32",
            "2002::/16"));
    private static final List<IPAddress> PUBLIC = parse(List.of("0.0.0.0/0", "2000::/3"));

    private final List<IPAddress> allowed;

    AddressRules(List<String> allowedRanges) {
        allowed = parse(allowedRanges);
    }

    boolean permits(InetAddress address) {
        IPAddress ip = new IPAddressString(address.getHostAddress()).getAddress();
        return within(allowed, ip) || (within(PUBLIC, ip) && !within(NOT_PUBLIC, ip));
    }

    private static boolean within(List<IPAddress> ranges, IPAddress ip) {
        return ranges.stream().anyMatch(range -> range.contains(ip));
    }

    private static List<IPAddress> parse(List<String> ranges) {
        return ranges.stream()
                .map(range -> requireNonNull(
                                new IPAddressString(range).getAddress(), () -> range + " is not an address range")
                        .toPrefixBlock())
                .toList();
    }
}
