/** Whether an account is held in a name. A bank answers that where one offers it; nothing is guessed where none does. */
@NullMarked
package dev.girolane.pis.verification;

import org.jspecify.annotations.NullMarked;
