/** Who is calling, proved by a token that each service verifies for itself, and what each route asks of them. */
package dev.girolane.web.caller;
