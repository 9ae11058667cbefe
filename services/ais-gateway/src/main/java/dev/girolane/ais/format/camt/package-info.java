/** ISO 20022 camt.052, camt.053 and camt.054, in any version. Elements are found by their names alone, because banks' files often fail their schema. */
@NullMarked
package dev.girolane.ais.format.camt;

import org.jspecify.annotations.NullMarked;
