/** Turns API keys into tokens, asking `identity` about each key about once a minute. */
package dev.girolane.gateway.key;
