/** The accounts, balances and transactions of the public PSD2 account API. They are read from the bank for each request, and nothing of them is kept. */
@NullMarked
package dev.girolane.ais.account;

import org.jspecify.annotations.NullMarked;
