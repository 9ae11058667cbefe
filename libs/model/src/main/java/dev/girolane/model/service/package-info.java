/** The one list of the services, and what they may ask of each other. */
package dev.girolane.model.service;
