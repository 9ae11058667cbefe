/** The order to erase a payer's personal data, as it passes from service to service. */
@NullMarked
package dev.girolane.model.erasure;

import org.jspecify.annotations.NullMarked;
