/**
 * EBICS 2.5 and 3.0: the messages, their cryptography, and a client that blocks. It stores nothing and opens no connection, and the
 * sandbox bank builds its answers from the same parts.
 */
package dev.girolane.ebics;
