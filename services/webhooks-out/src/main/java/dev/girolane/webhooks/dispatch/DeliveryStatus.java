package dev.girolane.webhooks.dispatch;

public enum DeliveryStatus {
    PENDING,
    SUCCEEDED,
    FAILED
}
