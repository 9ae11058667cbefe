/** The first page: how the business is doing, what a new merchant does next, and what waits for the operator. */
@NullMarked
package dev.girolane.portal.overview;

import org.jspecify.annotations.NullMarked;
