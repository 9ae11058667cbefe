/** The collection accounts, and the clients of the two bank gateways. */
package dev.girolane.collections.bank;
