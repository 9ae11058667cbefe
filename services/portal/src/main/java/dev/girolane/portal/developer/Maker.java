package dev.girolane.portal.developer;

import org.jspecify.annotations.Nullable;

/** Who made a key or a client. */
public record Maker(
        String credential, String accountId, @Nullable String userId) {}
