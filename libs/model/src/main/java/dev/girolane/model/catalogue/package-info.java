/** The event types that subscribers and webhooks get. The published AsyncAPI document and JSON Schemas are made from it. */
@NullMarked
package dev.girolane.model.catalogue;

import org.jspecify.annotations.NullMarked;
