/** The e-mails that this service has {@code webhooks-out} send. */
@NullMarked
package dev.girolane.identity.mail;

import org.jspecify.annotations.NullMarked;
