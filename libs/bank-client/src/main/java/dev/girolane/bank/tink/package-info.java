/** Tink's one-time payments. Tink holds the PSD2 licence, so its customer needs no certificate. */
@NullMarked
package dev.girolane.bank.tink;

import org.jspecify.annotations.NullMarked;
