/** The routes and use cases that create, read, list, cancel and expire payments. */
package dev.girolane.collections.payin.payment;
