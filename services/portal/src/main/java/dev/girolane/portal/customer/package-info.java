/** A merchant's customers: who they are, what they owe and have paid, and importing them from a table. */
@NullMarked
package dev.girolane.portal.customer;

import org.jspecify.annotations.NullMarked;
