/** Signs the tokens that stand for an API key or for a service, and publishes the keys that verify them. */
package dev.girolane.identity.token;
