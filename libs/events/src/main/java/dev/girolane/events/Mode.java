package dev.girolane.events;

/** Which of the two separate worlds a record belongs to. */
public enum Mode {
    SANDBOX,
    LIVE
}
