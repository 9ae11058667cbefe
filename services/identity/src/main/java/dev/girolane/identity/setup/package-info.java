/** The way into a new installation, which has no account to call with yet. */
package dev.girolane.identity.setup;
