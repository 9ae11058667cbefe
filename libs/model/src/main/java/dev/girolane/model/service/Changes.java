package dev.girolane.model.service;

import java.time.Instant;
import java.util.List;

/**
 * Which of a service's objects have changed since the caller last asked. One call for all of them replaces a poll of each.
 *
 * @param at by the answering service's database, whose clock also dates the changes
 */
public record Changes(Instant at, List<Change> changes) {
    public record Change(String id, Instant at) {}
}
