/** Payments as the API and the payments topics show them. */
package dev.girolane.model.payment;
