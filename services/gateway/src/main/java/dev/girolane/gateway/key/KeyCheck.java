package dev.girolane.gateway.key;

import dev.girolane.runtime.KeyExchange;

/** What became of the key in a request. */
public sealed interface KeyCheck {
    record Granted(KeyExchange.Grant grant) implements KeyCheck {}

    enum Refused implements KeyCheck {
        /** No key, or not a good one. The request goes on with no identity, so that its API refuses in its own words. */
        NO_IDENTITY,
        CANNOT_ACT,
        /** So many from the same source were wrong that this one was not looked up. */
        TOO_MANY,
        /** The key is new to this replica and `identity` does not answer. */
        UNKNOWN
    }
}
