/** What the launcher keeps on disk. */
@NullMarked
package dev.girolane.launcher.data;

import org.jspecify.annotations.NullMarked;
