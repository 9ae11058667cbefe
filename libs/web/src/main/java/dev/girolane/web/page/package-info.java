/** What every HTML page that is shown to a person has in common. */
package dev.girolane.web.page;
