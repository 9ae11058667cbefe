/** What an instruction needs from a bank, whatever its protocol. Each protocol has a package below this one. */
package dev.girolane.pis.connector;
