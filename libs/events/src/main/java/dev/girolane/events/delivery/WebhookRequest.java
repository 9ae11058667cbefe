package dev.girolane.events.delivery;

import dev.girolane.events.Mode;
import dev.girolane.events.id.EventId;
import java.util.Set;

/**
 * A webhook body that a compatible API wrote itself, for the account's endpoints of that API's format.
 *
 * @param id the id inside the body, which the receiver uses to spot a repeat
 * @param endpointModes whose endpoints get it: a sandbox payment made with a live key is reported to both modes
 */
public record WebhookRequest(EventId id, String format, String type, Set<Mode> endpointModes, String body) {}
