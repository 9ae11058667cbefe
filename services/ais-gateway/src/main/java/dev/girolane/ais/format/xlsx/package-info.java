/** Excel workbooks. A sheet is streamed into a CSV file, so that one reader decides what a table's columns mean. */
@NullMarked
package dev.girolane.ais.format.xlsx;

import org.jspecify.annotations.NullMarked;
