/** The envelope and the topics of every event. The records that travel in them are in the packages below, one for each kind of object. */
package dev.girolane.model;
