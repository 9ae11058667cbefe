/** References that are paid to again and again: a series', for a standing order, and an account's own, for topping up. */
@NullMarked
package dev.girolane.collections.payin.series;

import org.jspecify.annotations.NullMarked;
