/** The bank's Berlin Group API. The bank gateways reach it as they would any bank's; the public gateway does not route to it. */
package dev.girolane.sandboxbank.berlin;
