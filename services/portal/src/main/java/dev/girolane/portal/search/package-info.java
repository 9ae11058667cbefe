/** The one search box: it finds an object by its id, whole or shortened, and payments, orders and accounts by their words. */
@NullMarked
package dev.girolane.portal.search;

import org.jspecify.annotations.NullMarked;
