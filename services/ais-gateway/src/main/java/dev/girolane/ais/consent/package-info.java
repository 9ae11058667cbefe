/** The consents of the public PSD2 account API. Each is usable only by the account that made it, and only as far and as often as it says. */
@NullMarked
package dev.girolane.ais.consent;

import org.jspecify.annotations.NullMarked;
