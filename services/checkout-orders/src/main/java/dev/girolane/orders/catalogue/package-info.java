/** All that orders assume to exist: a merchant's products, shops, locations, promotions and scanners, and the operator's partner products, partner terms and tariffs. */
@NullMarked
package dev.girolane.orders.catalogue;

import org.jspecify.annotations.NullMarked;
