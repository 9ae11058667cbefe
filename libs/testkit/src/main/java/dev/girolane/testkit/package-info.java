/** What the tests of one service need around it. Flows across services are tested in {@code deploy/acceptance}. */
@NullMarked
package dev.girolane.testkit;

import org.jspecify.annotations.NullMarked;
