/** A merchant's logo and colour, which the checkout shows in both modes. */
@NullMarked
package dev.girolane.collections.payin.branding;

import org.jspecify.annotations.NullMarked;
