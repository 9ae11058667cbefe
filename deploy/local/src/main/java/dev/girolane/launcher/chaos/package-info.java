/** The run behind {@code ./girolane chaos}. It keeps its own account of what was acknowledged, and afterwards holds the platform to that and to the bank's records. */
@NullMarked
package dev.girolane.launcher.chaos;

import org.jspecify.annotations.NullMarked;
