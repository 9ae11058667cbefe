/** The wire types of the Berlin Group's NextGenPSD2 protocol, version 1.3. The public PSD2 APIs use them too. */
package dev.girolane.bank.berlin;
