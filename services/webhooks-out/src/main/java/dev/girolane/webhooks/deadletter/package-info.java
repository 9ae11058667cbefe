/** The records that some service could not use. The operator lists them, and puts one back on its topic once the cause is mended. */
@NullMarked
package dev.girolane.webhooks.deadletter;

import org.jspecify.annotations.NullMarked;
