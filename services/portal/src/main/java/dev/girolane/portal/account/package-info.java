/** The accounts that an operator or a reseller looks after: opening them, their terms, their business checks and fee plans. */
@NullMarked
package dev.girolane.portal.account;

import org.jspecify.annotations.NullMarked;
