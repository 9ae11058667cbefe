/** Statements and transactions on the reactive Postgres client. Values always travel as parameters, never inside SQL. */
package dev.girolane.database;
