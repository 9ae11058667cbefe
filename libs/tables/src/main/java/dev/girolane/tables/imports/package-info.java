/** Reads a merchant's list of customers, with their open items or schedules. Each bad row is noted, and reading goes on. */
package dev.girolane.tables.imports;
