/** Who changed what. Every change runs as an {@link dev.girolane.identity.audit.Act}, and writes its entry in the same transaction. */
@NullMarked
package dev.girolane.identity.audit;

import org.jspecify.annotations.NullMarked;
