/** The record of which batches have been given to a bank connection, and the port by which the two kinds of batch are uploaded. */
package dev.girolane.collections.bank.order;
