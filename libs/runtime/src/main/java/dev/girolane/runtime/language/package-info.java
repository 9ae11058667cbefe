/** The languages of pages and messages, each service's phrases in them, and the choice of one for a request. */
package dev.girolane.runtime.language;
