/** Other providers' ways to get a token. */
@NullMarked
package dev.girolane.identity.compat;

import org.jspecify.annotations.NullMarked;
