/** Mandates, the debits that are drawn under them, and the days that the scheme allows. */
@NullMarked
package dev.girolane.collections.core.debit;

import org.jspecify.annotations.NullMarked;
