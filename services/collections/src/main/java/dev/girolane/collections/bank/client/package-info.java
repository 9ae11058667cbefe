/** The calls to the two bank gateways. Each has a time limit and a circuit breaker, and may be repeated. */
package dev.girolane.collections.bank.client;
