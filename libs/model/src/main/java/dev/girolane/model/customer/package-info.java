/** A merchant's customers, as the API shows them and as the services pass them on. */
package dev.girolane.model.customer;
