/** Measures a launched platform, beside what its database can do alone. */
@NullMarked
package dev.girolane.bench;

import org.jspecify.annotations.NullMarked;
