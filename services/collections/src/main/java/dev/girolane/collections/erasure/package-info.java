/** Erases a payer's personal data here, and tells the other services to. The ledger holds none, and is not touched. */
@NullMarked
package dev.girolane.collections.erasure;

import org.jspecify.annotations.NullMarked;
