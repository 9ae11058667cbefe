/** Pulls each collection account's entries in order, finds the payment that each one pays, and posts it. What matches nothing goes to suspense. */
package dev.girolane.collections.reconcile.matching;
