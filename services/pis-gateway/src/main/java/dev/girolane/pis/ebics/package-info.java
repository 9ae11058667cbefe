/**
 * Connections with the profile {@code ebics}: joining the bank, downloading its files and uploading batches. The keys never leave this
 * service, so it also fetches the statements, which {@code ais-gateway} then reads. Its classes block, and run on worker threads.
 */
package dev.girolane.pis.ebics;
