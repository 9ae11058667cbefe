/** Entries that matched nothing, and what the operator does with them: assign, undo and send back. */
@NullMarked
package dev.girolane.collections.reconcile.suspense;

import org.jspecify.annotations.NullMarked;
