/** What every service process has, the gateway too: its settings, its clock and the shape of an error. */
package dev.girolane.runtime;
