/** What the services tell each other about the files that a bank connection downloads and uploads. */
package dev.girolane.model.files;
