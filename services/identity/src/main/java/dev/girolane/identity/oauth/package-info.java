/** The OAuth 2 and OpenID Connect endpoints that programs call. The Nimbus SDK reads and writes the protocol's messages. */
@NullMarked
package dev.girolane.identity.oauth;

import org.jspecify.annotations.NullMarked;
