/** A merchant's customers: adding, finding and merging them, their known accounts, and the reports of what they owe. Matching their money is not here. */
package dev.girolane.collections.customer;
