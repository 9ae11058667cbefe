/** StixBNK's merchant and reseller APIs: their request, checkout URLs, return parameters and webhook, over Girolane's own payments. */
@NullMarked
package dev.girolane.collections.compat.stixbnk;

import org.jspecify.annotations.NullMarked;
