/** The banks, countries and currencies that the platform knows, and which of the banks a connector reaches. Reading it takes no credential. */
@NullMarked
package dev.girolane.pis.directory;

import org.jspecify.annotations.NullMarked;
