/** The OAuth endpoints and the entrance links of the faces that have them. Each leads to the bank's one login and approval page. */
@NullMarked
package dev.girolane.sandboxbank.oauth;

import org.jspecify.annotations.NullMarked;
