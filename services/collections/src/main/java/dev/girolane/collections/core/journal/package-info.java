/** The rules for money that span a payment, its refunds and the ledger. They work on a {@link dev.girolane.collections.books.rules.Journal}, in memory. */
@NullMarked
package dev.girolane.collections.core.journal;

import org.jspecify.annotations.NullMarked;
