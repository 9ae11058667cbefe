/** What every request of every protocol passes: it finds which of the bank's faces is meant, applies the faults, and checks the client. */
@NullMarked
package dev.girolane.sandboxbank.access;

import org.jspecify.annotations.NullMarked;
