/** Plays the part of whoever carries files of direct debits to the sandbox bank, and asks that bank for an outcome. */
package dev.girolane.collections.debit.sandbox;
