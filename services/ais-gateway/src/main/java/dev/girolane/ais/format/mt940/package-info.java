/** SWIFT MT940, with or without its envelope, and the layouts that banks give field 86. */
@NullMarked
package dev.girolane.ais.format.mt940;

import org.jspecify.annotations.NullMarked;
