/** What subscribers are told of the consents of the PSD2 account API. */
@NullMarked
package dev.girolane.model.consent;

import org.jspecify.annotations.NullMarked;
