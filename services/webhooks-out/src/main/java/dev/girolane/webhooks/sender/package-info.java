/** The SMTP servers and Twilio accounts that messages go out through: the platform's, and each account's own. */
@NullMarked
package dev.girolane.webhooks.sender;

import org.jspecify.annotations.NullMarked;
