package dev.girolane.events.outbound;

public enum OutboundStatus {
    PENDING,
    SENT,
    COMPLETED,
    FAILED,
    CANCELLED,
    RETURNED
}
