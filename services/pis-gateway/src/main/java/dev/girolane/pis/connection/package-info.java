/** The banks that the operator connects through the API, with their sealed credentials. Every replica of both bank gateways picks a change up within seconds. */
@NullMarked
package dev.girolane.pis.connection;

import org.jspecify.annotations.NullMarked;
