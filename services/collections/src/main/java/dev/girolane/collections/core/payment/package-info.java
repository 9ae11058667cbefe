/** A payment and the rules of its life, as plain functions. Each takes a payment and says what becomes of it, what is published and what is posted. */
package dev.girolane.collections.core.payment;
