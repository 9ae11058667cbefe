/** The path of one request through the gateway: its id, its route, its limits, its identity, and on to its service. */
package dev.girolane.gateway.proxy;
