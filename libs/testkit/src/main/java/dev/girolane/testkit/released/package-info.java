/** Opens the data that the last release wrote, and checks that today's code reads all of it. */
@NullMarked
package dev.girolane.testkit.released;

import org.jspecify.annotations.NullMarked;
