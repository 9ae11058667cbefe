/** Fee plans. A plan never changes: an account is moved to another. */
@NullMarked
package dev.girolane.identity.fee;

import org.jspecify.annotations.NullMarked;
