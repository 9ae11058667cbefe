/** Money sent from a collection account, in three steps: create it at the bank, store the bank's id, authorise that id. Only the stored id is ever authorised, so no lost answer can lead to a second payment. */
@NullMarked
package dev.girolane.pis.transfer;

import org.jspecify.annotations.NullMarked;
