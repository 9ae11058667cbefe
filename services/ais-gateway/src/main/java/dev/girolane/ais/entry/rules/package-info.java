/**
 * Decides which sightings, from files and from the bank's API, show the same entry. The answer depends on the sightings alone and not on
 * their order of arrival, which is why an import can be withdrawn.
 */
package dev.girolane.ais.entry.rules;
