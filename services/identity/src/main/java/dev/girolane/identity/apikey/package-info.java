/** API keys. A key is shown once; only its hash is kept. */
package dev.girolane.identity.apikey;
