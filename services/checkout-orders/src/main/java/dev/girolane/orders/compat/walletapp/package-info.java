/** WalletApp's promotion codes and its shop webhook. */
@NullMarked
package dev.girolane.orders.compat.walletapp;

import org.jspecify.annotations.NullMarked;
