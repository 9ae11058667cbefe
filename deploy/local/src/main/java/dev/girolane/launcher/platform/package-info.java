/** What the platform consists of, how each part is set up, and the order in which they start. */
@NullMarked
package dev.girolane.launcher.platform;

import org.jspecify.annotations.NullMarked;
