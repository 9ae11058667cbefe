/** Reads what callers send, strictly. Every bad field is named in one answer, and nothing is coerced. */
package dev.girolane.web.input;
