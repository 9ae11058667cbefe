/** The money rules, as plain functions on records. Nothing here does any I/O. */
package dev.girolane.collections.core;
