/** The catalogue and what is ordered from it: shop orders, resellers' sign-ups with their invoices, and financed orders. */
@NullMarked
package dev.girolane.portal.order;

import org.jspecify.annotations.NullMarked;
