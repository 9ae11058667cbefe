/**
 * The operator's journal entries, which move money between ledger accounts with no entry on a statement. Each is kept with its reason
 * and its author.
 */
@NullMarked
package dev.girolane.collections.adjustment;

import org.jspecify.annotations.NullMarked;
