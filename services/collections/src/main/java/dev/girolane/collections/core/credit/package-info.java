/** What a credit and an allocation are, and the allocations that one transaction works on in memory. */
@NullMarked
package dev.girolane.collections.core.credit;

import org.jspecify.annotations.NullMarked;
