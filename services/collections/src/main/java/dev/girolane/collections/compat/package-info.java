/** Other providers' APIs, each in a package of its own, and the little that they share. None holds a money rule. */
@NullMarked
package dev.girolane.collections.compat;

import org.jspecify.annotations.NullMarked;
