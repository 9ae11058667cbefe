/** The Berlin Group client, which only connectors may hold. */
package dev.girolane.bank.connector.berlin;
