/** Finds the format of a statement file or of a zip of them, and hands it to that reader. */
@NullMarked
package dev.girolane.ais.format.file;

import org.jspecify.annotations.NullMarked;
