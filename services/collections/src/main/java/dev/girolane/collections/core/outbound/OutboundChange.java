package dev.girolane.collections.core.outbound;

import dev.girolane.model.catalogue.EventType;

/** One version of a refund or payout, and the event that announces it. */
public record OutboundChange(EventType type, Outbound outbound) {}
