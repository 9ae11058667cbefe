/** The log of events, which the API lists and replays are made from, and who may hear of each. */
@NullMarked
package dev.girolane.webhooks.event;

import org.jspecify.annotations.NullMarked;
