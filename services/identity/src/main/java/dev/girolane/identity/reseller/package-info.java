/** Which reseller a merchant is under. It stands apart from accounts because a move must look at the merchant's keys and clients. */
@NullMarked
package dev.girolane.identity.reseller;

import org.jspecify.annotations.NullMarked;
