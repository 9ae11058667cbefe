/** A user's sign-ins to clients, with the single-use codes and refresh tokens that carry each one on. */
@NullMarked
package dev.girolane.identity.session;

import org.jspecify.annotations.NullMarked;
