package dev.girolane.model;

/** Which of the two separate worlds a record belongs to. */
public enum Mode {
    SANDBOX,
    LIVE
}
