/** Reading a collection account's statement into the books, and dealing with what matches nothing. */
package dev.girolane.collections.reconcile;
