/** Account information over Berlin Group. */
package dev.girolane.ais.connector.berlin;
