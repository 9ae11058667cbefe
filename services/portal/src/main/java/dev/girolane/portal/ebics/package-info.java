/** Joining a bank over EBICS step by step, and looking after the connection afterwards. */
package dev.girolane.portal.ebics;
