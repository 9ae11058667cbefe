/** Imports schedules from a list. Their customers are stored by {@code collections} first, which can be repeated. */
package dev.girolane.scheduler.imports;
