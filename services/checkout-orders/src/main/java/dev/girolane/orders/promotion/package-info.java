/** Promotion codes that a scanner sells at its discount, that become active once paid, and that are redeemed once. */
@NullMarked
package dev.girolane.orders.promotion;

import org.jspecify.annotations.NullMarked;
