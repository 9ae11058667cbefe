/** Imports statement files, from a request or from a watched folder. An import is all or nothing. */
@NullMarked
package dev.girolane.ais.statement;

import org.jspecify.annotations.NullMarked;
