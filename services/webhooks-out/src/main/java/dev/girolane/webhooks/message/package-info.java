/** E-mail and SMS. Live messages are queued and sent; sandbox messages are only kept, for their account to read. */
@NullMarked
package dev.girolane.webhooks.message;

import org.jspecify.annotations.NullMarked;
