/** Signing in and out, and choosing the mode and the account to work in. */
@NullMarked
package dev.girolane.portal.signin;

import org.jspecify.annotations.NullMarked;
