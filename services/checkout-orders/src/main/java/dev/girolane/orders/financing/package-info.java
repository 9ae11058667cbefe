/** Orders that a company leases: signed in a framed checkout, decided on by a leasing company, and paid in monthly instalments. */
@NullMarked
package dev.girolane.orders.financing;

import org.jspecify.annotations.NullMarked;
