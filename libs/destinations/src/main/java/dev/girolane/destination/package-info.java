/** Which addresses may be connected to, and the one way to post to them. */
@NullMarked
package dev.girolane.destination;

import org.jspecify.annotations.NullMarked;
