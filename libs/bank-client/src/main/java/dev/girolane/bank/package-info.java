/** Which banks there are, and how a request reaches one. What differs between banks is data in a profile, not code. */
package dev.girolane.bank;
