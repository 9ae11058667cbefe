/** What `collections` and `pis-gateway` tell each other about a payment instruction at a bank. */
package dev.girolane.model.instruction;
