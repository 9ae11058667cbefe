/** The guide that takes a company from its first sign-in to its first live payment. It exists only where one company runs the installation. */
package dev.girolane.portal.start;
