/** The servers through which an account's e-mails and SMS go out, and how those messages fared. */
@NullMarked
package dev.girolane.portal.message;

import org.jspecify.annotations.NullMarked;
