/** Asking for money: payments, the attempts at a bank, the checkout, series and challenge deposits. */
package dev.girolane.collections.payin;
