/** Which service owns which public path. A path that is not listed here reaches no service. */
package dev.girolane.gateway.route;
