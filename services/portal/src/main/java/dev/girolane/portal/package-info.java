/** The web dashboard. It stores nothing, and does all that it does through the public API with its user's token. */
@NullMarked
package dev.girolane.portal;

import org.jspecify.annotations.NullMarked;
