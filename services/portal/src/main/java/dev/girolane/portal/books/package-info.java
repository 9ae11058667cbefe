/** The operator's daily work on the books: statements, what they leave unmatched, transfers to sign, and the check against the bank. */
@NullMarked
package dev.girolane.portal.books;

import org.jspecify.annotations.NullMarked;
