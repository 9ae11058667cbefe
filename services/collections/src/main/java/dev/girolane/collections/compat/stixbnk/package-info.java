/** StixBNK's merchant API: its request, its checkout URLs, its return parameters and its webhook, over Girolane's own payments. */
package dev.girolane.collections.compat.stixbnk;
