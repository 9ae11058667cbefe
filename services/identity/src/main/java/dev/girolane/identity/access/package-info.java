/** What keeps the gateways' memory of credentials true, and the scopes that a credential can have. */
@NullMarked
package dev.girolane.identity.access;

import org.jspecify.annotations.NullMarked;
