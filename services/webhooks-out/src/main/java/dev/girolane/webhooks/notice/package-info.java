/** Tells an account's owners that an endpoint was disabled. */
@NullMarked
package dev.girolane.webhooks.notice;

import org.jspecify.annotations.NullMarked;
