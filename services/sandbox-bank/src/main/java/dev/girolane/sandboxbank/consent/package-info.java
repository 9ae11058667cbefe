/** Consents to read accounts. The platform's own are granted at once; a tenant's need the holder's approval. */
@NullMarked
package dev.girolane.sandboxbank.consent;

import org.jspecify.annotations.NullMarked;
