/** The Berlin Group's NextGenPSD2 protocol, version 1.3: its wire types and the client that sends them. */
package dev.girolane.bank.berlin;
