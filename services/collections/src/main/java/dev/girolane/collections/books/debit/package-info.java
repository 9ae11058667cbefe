/** Stores mandates, debits and each merchant's rules for them. */
@NullMarked
package dev.girolane.collections.books.debit;

import org.jspecify.annotations.NullMarked;
