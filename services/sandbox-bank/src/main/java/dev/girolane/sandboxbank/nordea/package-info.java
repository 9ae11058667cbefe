/** The bank as Nordea's single-SCA API. Every request must be signed with the client's key. */
@NullMarked
package dev.girolane.sandboxbank.nordea;

import org.jspecify.annotations.NullMarked;
