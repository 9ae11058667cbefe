/** The ports through which this service reaches a bank. Each protocol has a package below this one. */
package dev.girolane.pis.connector;
