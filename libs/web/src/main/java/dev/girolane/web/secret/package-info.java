/** Encryption of the secrets that must be stored and read back. */
package dev.girolane.web.secret;
