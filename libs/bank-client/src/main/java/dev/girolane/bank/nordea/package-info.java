/** Nordea's single-SCA payment API: its messages, its signatures, and its rules for each country. */
@NullMarked
package dev.girolane.bank.nordea;

import org.jspecify.annotations.NullMarked;
