/** Takes refunds and payouts to the bank: one by one, in batches that the operator signs, or in files. */
@NullMarked
package dev.girolane.collections.sending;

import org.jspecify.annotations.NullMarked;
