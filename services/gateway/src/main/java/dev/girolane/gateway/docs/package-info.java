/** The one OpenAPI document, merged from the services' own, and the page that shows it. */
package dev.girolane.gateway.docs;
