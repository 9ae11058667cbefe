package dev.girolane.portal.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param after the last id on it, if there is another page
 */
public record Listing<T>(List<T> data, @Nullable String after) {}
