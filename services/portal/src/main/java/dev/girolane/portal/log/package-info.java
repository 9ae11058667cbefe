/** What has been done and what has gone wrong: the audit log, failed requests and dead letters. */
@NullMarked
package dev.girolane.portal.log;

import org.jspecify.annotations.NullMarked;
