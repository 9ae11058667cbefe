/** What a feed needs from a bank, whatever its protocol. Each protocol has a package below this one. */
package dev.girolane.ais.connector;
