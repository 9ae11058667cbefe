/** The ids that cross service boundaries, each with a type of its own. An id that only one service knows lives in that service. */
package dev.girolane.model.id;
