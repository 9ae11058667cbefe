package dev.girolane.portal.export;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One column of a file.
 *
 * @param field names its heading, as the phrase {@code field.<field>}
 * @param cell answers text, an amount, a number, a time, a day, a constant or nothing
 */
public record Column<T>(String field, Function<T, @Nullable Object> cell) {}
