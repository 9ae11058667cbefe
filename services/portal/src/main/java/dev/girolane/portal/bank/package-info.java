/** The operator's banks: the connections to them, and the collection accounts that are read from them. */
@NullMarked
package dev.girolane.portal.bank;

import org.jspecify.annotations.NullMarked;
