/** Erases what the instructions and transfers of an erased payer's payments say of them. */
@NullMarked
package dev.girolane.pis.erasure;

import org.jspecify.annotations.NullMarked;
