/** Accounts that the operator has been told are used for fraud. A payment to one is made, with a warning. */
@NullMarked
package dev.girolane.pis.watchlist;

import org.jspecify.annotations.NullMarked;
