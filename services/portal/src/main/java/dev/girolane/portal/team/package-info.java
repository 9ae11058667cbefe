/** An account's users, and each one's own sign-in. */
@NullMarked
package dev.girolane.portal.team;

import org.jspecify.annotations.NullMarked;
