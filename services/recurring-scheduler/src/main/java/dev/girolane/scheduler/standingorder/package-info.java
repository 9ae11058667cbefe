/** Standing orders at the customer's bank. It opens one through {@code pis-gateway}, follows its approval, and stops it when the schedule changes. */
@NullMarked
package dev.girolane.scheduler.standingorder;

import org.jspecify.annotations.NullMarked;
