/**
 * The bank's EBICS face, in versions 2.5 and 3.0, and the routes by which a tenant plays the bank's staff. Its classes block, and run
 * on worker threads.
 */
package dev.girolane.sandboxbank.ebics;
