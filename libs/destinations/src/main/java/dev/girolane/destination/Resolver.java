package dev.girolane.destination;

import io.smallrye.mutiny.Uni;
import java.net.InetAddress;
import java.util.List;

/** Looks host names up. */
public interface Resolver {
    /** Every address of the host, or an {@link java.net.UnknownHostException}. */
    Uni<List<InetAddress>> resolve(String host);
}
