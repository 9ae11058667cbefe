/** The pages of direct debits: mandates, batches, and the rules for them. */
@NullMarked
package dev.girolane.portal.debit;

import org.jspecify.annotations.NullMarked;
