/** A payer's trips to a bank: starting one through `pis-gateway`, hearing how it ended, and withdrawing those that are no longer wanted. */
package dev.girolane.collections.payin.attempt;
