/** Reads a table from CSV or a workbook, whatever its encoding, its separator and the way it spells amounts and dates. It guesses nothing. */
package dev.girolane.tables;
