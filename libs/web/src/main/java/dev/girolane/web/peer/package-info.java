/** The clients of other services that more than one service needs. */
package dev.girolane.web.peer;
