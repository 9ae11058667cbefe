/** Mandates from their making to their end, and the API for them. What a payer sees of them is in the package below. */
package dev.girolane.collections.mandate;
