/** Sends an account's batches over its bank connection with nobody touching a file, and applies the status reports that come back. */
package dev.girolane.collections.upload;
