/** Amounts, account numbers and payment references as values that cannot be wrong once made. Nothing here knows a framework. */
package dev.girolane.money;
