/** Measures the platform as a share of what its database does alone. One thread makes the load, because it shares the processors with what it measures. */
@NullMarked
package dev.girolane.bench.ratios;

import org.jspecify.annotations.NullMarked;
