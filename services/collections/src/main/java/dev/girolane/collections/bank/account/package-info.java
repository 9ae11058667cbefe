/** The platform's own bank accounts, into which payers pay. */
package dev.girolane.collections.bank.account;
