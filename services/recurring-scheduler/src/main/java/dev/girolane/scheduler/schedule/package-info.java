/** Schedules and their cycles: the routes, and storing each change with its event and its messages. */
package dev.girolane.scheduler.schedule;
