/** A week of each account's failed requests, as the gateways report them. */
@NullMarked
package dev.girolane.identity.requestlog;

import org.jspecify.annotations.NullMarked;
