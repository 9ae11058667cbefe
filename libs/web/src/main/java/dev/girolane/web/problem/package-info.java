/** Refusals, and how every failure becomes an `application/problem+json` answer. */
package dev.girolane.web.problem;
