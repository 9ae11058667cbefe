/** OFX bank and card statements. Version 1 is SGML that leaves elements open and version 2 is XML, so one lenient parser reads both. */
@NullMarked
package dev.girolane.ais.format.ofx;

import org.jspecify.annotations.NullMarked;
