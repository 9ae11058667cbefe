/** Accounts as `identity` publishes them. */
package dev.girolane.model.account;
