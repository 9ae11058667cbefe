package dev.girolane.model.outbound;

public enum OutboundStatus {
    PENDING,
    SENT,
    COMPLETED,
    FAILED,
    CANCELLED,
    RETURNED
}
