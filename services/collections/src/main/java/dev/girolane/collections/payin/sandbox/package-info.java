/** Pays a sandbox payment with no browser. It takes the payer's steps, at the checkout and at the sandbox bank, and decides no outcome itself. */
package dev.girolane.collections.payin.sandbox;
