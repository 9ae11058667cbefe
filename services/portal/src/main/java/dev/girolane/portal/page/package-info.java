/** What every page shares: its frame and navigation, its headers, the guard on its forms, and how a failure is shown. */
@NullMarked
package dev.girolane.portal.page;

import org.jspecify.annotations.NullMarked;
