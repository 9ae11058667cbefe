/** Payments and payment series that another service asks for on an account's behalf. */
@NullMarked
package dev.girolane.collections.payin.billing;

import org.jspecify.annotations.NullMarked;
