/** The URLs to which an account wants its events sent, each with its format and its secret. */
package dev.girolane.webhooks.endpoint;
