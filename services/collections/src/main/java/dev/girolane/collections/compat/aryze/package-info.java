/** ARYZE's way to start a payment. Its token route is {@code identity}'s, and its webhook is Girolane's own. */
@NullMarked
package dev.girolane.collections.compat.aryze;

import org.jspecify.annotations.NullMarked;
