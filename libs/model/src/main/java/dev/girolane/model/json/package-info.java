/** The one JSON dialect that the API, the events and stored documents share. */
package dev.girolane.model.json;
