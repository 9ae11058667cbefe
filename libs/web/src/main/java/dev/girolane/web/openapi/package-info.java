/** Writes the API's conventions into each service's OpenAPI document, so that no route has to repeat them. */
package dev.girolane.web.openapi;
