/** SEPA Direct Debit as the API and the events show it: mandates, debits and the reasons that banks give. */
@NullMarked
package dev.girolane.model.debit;

import org.jspecify.annotations.NullMarked;
