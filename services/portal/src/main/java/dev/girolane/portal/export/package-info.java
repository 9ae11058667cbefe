/** Lists and reports as CSV files that a spreadsheet in the user's language opens as they are meant. */
@NullMarked
package dev.girolane.portal.export;

import org.jspecify.annotations.NullMarked;
