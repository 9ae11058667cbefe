/** Tells from a credit's text and payer which customer sent it, and for which payments. It moves no money. */
package dev.girolane.collections.core.customer;
