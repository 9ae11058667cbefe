/** Nordea's single-SCA API, for Denmark, Finland, Norway and Sweden. The status needs no token; details and deletion need the payer's newest. */
@NullMarked
package dev.girolane.pis.connector.nordea;

import org.jspecify.annotations.NullMarked;
