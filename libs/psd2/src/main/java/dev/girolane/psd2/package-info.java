/** What the public PSD2 payment and account APIs share. That is the caller's headers, errors as {@code tppMessages}, and authorisations. */
@NullMarked
package dev.girolane.psd2;

import org.jspecify.annotations.NullMarked;
