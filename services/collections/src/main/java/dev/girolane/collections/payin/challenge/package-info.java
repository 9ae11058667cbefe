/** Proves that a person holds a bank account. They pay a small amount from it, the name on the statement is scored, and the money goes back. */
@NullMarked
package dev.girolane.collections.payin.challenge;

import org.jspecify.annotations.NullMarked;
