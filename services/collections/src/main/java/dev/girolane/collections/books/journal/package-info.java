/** The one way that money moves: lock what is concerned, let the rules write a journal, and store all of it together. */
@NullMarked
package dev.girolane.collections.books.journal;

import org.jspecify.annotations.NullMarked;
