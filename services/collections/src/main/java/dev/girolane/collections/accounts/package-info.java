/** What {@code identity} says of an account's fees and payouts, and the copy of it that serves while {@code identity} is away. */
@NullMarked
package dev.girolane.collections.accounts;

import org.jspecify.annotations.NullMarked;
