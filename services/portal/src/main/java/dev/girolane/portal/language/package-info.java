/** The user's language and time zone, and the portal's phrases. Templates and code name a phrase by its key. */
@NullMarked
package dev.girolane.portal.language;

import org.jspecify.annotations.NullMarked;
