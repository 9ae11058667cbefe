/** The operator's check of the business behind an account. Until it is approved, only the sandbox moves money. */
@NullMarked
package dev.girolane.identity.kyb;

import org.jspecify.annotations.NullMarked;
