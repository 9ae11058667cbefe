/** OAuth clients: the programs that get tokens, for themselves or for a user who signs in. */
@NullMarked
package dev.girolane.identity.client;

import org.jspecify.annotations.NullMarked;
