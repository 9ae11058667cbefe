/** The bank accounts that payouts go to, and the whole of an account's terms as other services read them. */
@NullMarked
package dev.girolane.identity.terms;

import org.jspecify.annotations.NullMarked;
