/** What a developer sets up: API keys and webhook endpoints. */
@NullMarked
package dev.girolane.portal.developer;

import org.jspecify.annotations.NullMarked;
