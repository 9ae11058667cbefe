/** Balances, and the reports that explain them. */
@NullMarked
package dev.girolane.portal.report;

import org.jspecify.annotations.NullMarked;
