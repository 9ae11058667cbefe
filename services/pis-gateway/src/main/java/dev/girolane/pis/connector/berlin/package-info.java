/** Payment initiation over Berlin Group, with redirect approval. */
package dev.girolane.pis.connector.berlin;
