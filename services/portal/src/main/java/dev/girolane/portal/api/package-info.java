/** Calls the public API through the gateway, as the user who is signed in. */
@NullMarked
package dev.girolane.portal.api;

import org.jspecify.annotations.NullMarked;
