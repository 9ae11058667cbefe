/** The bank as Tink's one-time payments. A request has one transfer here, and its link cannot be used twice. */
@NullMarked
package dev.girolane.sandboxbank.tink;

import org.jspecify.annotations.NullMarked;
