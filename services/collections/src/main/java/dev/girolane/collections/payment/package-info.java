/** Creates, stores, changes and shows payments. Every change goes through {@link dev.girolane.collections.payment.ChangePayment}, under the payment's lock. */
package dev.girolane.collections.payment;
