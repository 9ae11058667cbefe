/** An account's own settings: its business check, its bank accounts, and the look of its checkout. */
@NullMarked
package dev.girolane.portal.business;

import org.jspecify.annotations.NullMarked;
