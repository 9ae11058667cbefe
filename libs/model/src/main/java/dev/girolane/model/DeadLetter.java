package dev.girolane.model;

import org.jspecify.annotations.Nullable;

/** A record that a consumer could not use, with where it stood and why. */
public record DeadLetter(
        String consumer,
        String topic,
        int partition,
        long offset,
        @Nullable String key,
        @Nullable String value,
        String reason) {}
