/** Payments and payment series that another service asks for on an account's behalf. */
@NullMarked
package dev.girolane.collections.billing;

import org.jspecify.annotations.NullMarked;
