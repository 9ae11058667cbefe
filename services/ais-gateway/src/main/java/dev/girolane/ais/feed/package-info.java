/** Reads collection accounts from their banks, and gives each booked entry a number in a sequence with no gaps. `collections` pulls entries by that number. */
package dev.girolane.ais.feed;
