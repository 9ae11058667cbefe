/** The people who sign in to an account: their roles, passwords and second factors. */
@NullMarked
package dev.girolane.identity.user;

import org.jspecify.annotations.NullMarked;
