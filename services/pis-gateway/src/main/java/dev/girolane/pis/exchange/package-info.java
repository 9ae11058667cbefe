/** The log of what passed between Girolane and each connected bank. */
package dev.girolane.pis.exchange;
