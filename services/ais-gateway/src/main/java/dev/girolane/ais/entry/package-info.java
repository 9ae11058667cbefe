/** Keeps each account's booked entries once, however often and in whatever form they are seen, and numbers them without gaps. */
@NullMarked
package dev.girolane.ais.entry;

import org.jspecify.annotations.NullMarked;
