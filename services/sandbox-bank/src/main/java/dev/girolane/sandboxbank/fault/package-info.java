/** The ways in which the operator can make the bank misbehave. Faults are rows, so every replica has the same ones. */
@NullMarked
package dev.girolane.sandboxbank.fault;

import org.jspecify.annotations.NullMarked;
