/** What becomes of the endpoints and senders that a reseller set up for a merchant, once the merchant has left it. */
@NullMarked
package dev.girolane.webhooks.reseller;

import org.jspecify.annotations.NullMarked;
