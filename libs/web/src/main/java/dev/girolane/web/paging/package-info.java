/** Lists, newest first, paged by the last id seen. */
package dev.girolane.web.paging;
