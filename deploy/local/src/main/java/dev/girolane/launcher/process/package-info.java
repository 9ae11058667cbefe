/** Keeps child processes running, and lets other commands see and steer them through files. */
@NullMarked
package dev.girolane.launcher.process;

import org.jspecify.annotations.NullMarked;
