/** The commands of {@code ./girolane}. */
@NullMarked
package dev.girolane.launcher;

import org.jspecify.annotations.NullMarked;
