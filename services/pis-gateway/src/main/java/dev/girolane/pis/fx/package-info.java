/** FX quotes for international payments. A quote serves one payment, which must be signed within the hour. */
@NullMarked
package dev.girolane.pis.fx;

import org.jspecify.annotations.NullMarked;
