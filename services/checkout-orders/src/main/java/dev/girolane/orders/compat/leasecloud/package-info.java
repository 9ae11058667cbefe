/** LeaseCloud's checkout and orders APIs, and their webhook. */
@NullMarked
package dev.girolane.orders.compat.leasecloud;

import org.jspecify.annotations.NullMarked;
