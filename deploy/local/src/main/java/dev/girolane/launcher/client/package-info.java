/** The launcher as a user of the API: the first accounts, and the demo. */
@NullMarked
package dev.girolane.launcher.client;

import org.jspecify.annotations.NullMarked;
