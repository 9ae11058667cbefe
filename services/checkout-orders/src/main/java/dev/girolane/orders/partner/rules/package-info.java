/** What a reseller may sell, to whom, and for how much. */
@NullMarked
package dev.girolane.orders.partner.rules;

import org.jspecify.annotations.NullMarked;
