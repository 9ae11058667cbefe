/** The published event contracts, made from the catalogue of event types and the records that it names. */
@NullMarked
package dev.girolane.contracts;

import org.jspecify.annotations.NullMarked;
