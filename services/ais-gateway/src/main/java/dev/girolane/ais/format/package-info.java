/** Reads statement files as a stream: camt, MT940, OFX, CSV and xlsx. It knows nothing of accounts or of the database. */
@NullMarked
package dev.girolane.ais.format;

import org.jspecify.annotations.NullMarked;
