/** What the books say, as JSON and as CSV. Reports go by posting time, so a period that has been reported never changes. */
@NullMarked
package dev.girolane.collections.report;

import org.jspecify.annotations.NullMarked;
