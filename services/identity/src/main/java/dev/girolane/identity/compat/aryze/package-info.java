/** ARYZE's token route: client credentials as JSON, where the secret alone names the client. */
@NullMarked
package dev.girolane.identity.compat.aryze;

import org.jspecify.annotations.NullMarked;
