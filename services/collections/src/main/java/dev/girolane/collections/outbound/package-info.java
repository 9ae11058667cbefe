/** Money that leaves, which is a refund or a payout. This package takes both past the gate and to the bank, singly or in batches. */
package dev.girolane.collections.outbound;
