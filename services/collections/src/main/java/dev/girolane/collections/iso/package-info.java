/** Writes the XML of ISO 20022 messages. */
@NullMarked
package dev.girolane.collections.iso;

import org.jspecify.annotations.NullMarked;
