/** CSV as banks export it and spreadsheets save it again. What a cell could mean in two ways is settled by the rest of the file, or refused. */
@NullMarked
package dev.girolane.ais.format.csv;

import org.jspecify.annotations.NullMarked;
