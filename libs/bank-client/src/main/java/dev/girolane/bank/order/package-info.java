/** A payment as any bank is asked to make it, apart from any protocol. The schemes' own rules are here too. */
@NullMarked
package dev.girolane.bank.order;

import org.jspecify.annotations.NullMarked;
