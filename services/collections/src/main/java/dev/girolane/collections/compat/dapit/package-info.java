/** Dapit's instant payments API: sessions, polling, refunds, reports, the hosted page and the callback, over Girolane's own payments. */
@NullMarked
package dev.girolane.collections.compat.dapit;

import org.jspecify.annotations.NullMarked;
