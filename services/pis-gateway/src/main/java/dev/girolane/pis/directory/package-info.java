/** The banks at which a payer can approve a payment. */
package dev.girolane.pis.directory;
