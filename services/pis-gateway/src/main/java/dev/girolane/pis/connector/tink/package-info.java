/** Tink's one-time payments. The payer chooses their bank and approves in Tink Link. */
@NullMarked
package dev.girolane.pis.connector.tink;

import org.jspecify.annotations.NullMarked;
