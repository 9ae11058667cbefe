/** What `collections` and `ais-gateway` tell each other about a collection account's statement. */
package dev.girolane.model.feed;
