/** Who is signed in, and in which mode and account they work. All of it is in cookies, so any replica serves any request. */
@NullMarked
package dev.girolane.portal.session;

import org.jspecify.annotations.NullMarked;
