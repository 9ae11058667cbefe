/** Gathers direct debits into files for the bank, and follows them until their money is final. */
@NullMarked
package dev.girolane.collections.debit;

import org.jspecify.annotations.NullMarked;
