/** Benchmarks of matching on an own account: how much of a generated year is matched, and how fast. */
package dev.girolane.bench.matching;
