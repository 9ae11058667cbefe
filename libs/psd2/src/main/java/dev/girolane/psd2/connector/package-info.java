/** Finds the connector for a port and a protocol. Each protocol has a package below this one. */
package dev.girolane.psd2.connector;
