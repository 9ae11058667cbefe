/** The payer's way to a bank that needs steps on our side: a login first, the choice of an account, a BankID QR code, or a code on the way back. Callers see one page to send the payer to, whatever the bank. */
@NullMarked
package dev.girolane.pis.journey;

import org.jspecify.annotations.NullMarked;
