/** Every instruction sent to a bank, from the intent to the bank's final answer. Each change is published for `collections`. */
package dev.girolane.pis.instruction;
