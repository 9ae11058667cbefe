/** The pages where people sign in and set passwords. They keep no cookie: each authorization asks for the password. */
@NullMarked
package dev.girolane.identity.signin;

import org.jspecify.annotations.NullMarked;
