/** Takes an erased customer out of every kind of order. */
@NullMarked
package dev.girolane.orders.erasure;

import org.jspecify.annotations.NullMarked;
