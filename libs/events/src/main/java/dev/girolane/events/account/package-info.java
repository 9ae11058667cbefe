/** Accounts as `identity` publishes them. */
package dev.girolane.events.account;
