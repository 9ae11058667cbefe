/** The way to a bank: connections, mutual TLS, signatures and tokens. Each bank has its own limits, so a slow one holds up no other. */
@NullMarked
package dev.girolane.bank.http;

import org.jspecify.annotations.NullMarked;
