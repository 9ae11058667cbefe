/** The Berlin Group client, which only connectors may hold. */
package dev.girolane.psd2.connector.berlin;
