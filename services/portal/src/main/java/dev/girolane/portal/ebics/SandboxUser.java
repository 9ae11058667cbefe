package dev.girolane.portal.ebics;

import java.time.Instant;
import java.util.List;

/** The sandbox bank's side of a connection. */
public record SandboxUser(
        String url,
        String hostId,
        String partnerId,
        String userId,
        String status,
        String authenticationHash,
        String encryptionHash,
        List<Order> orders) {
    public record Order(String orderId, String kind, String messageId, String status, Instant createdAt) {}
}
