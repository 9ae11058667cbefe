package dev.girolane.pis.directory;

import dev.girolane.money.Bic;
import java.util.List;

/** A bank from an imported list, or one that is connected. */
record ListedBank(Bic bic, String name, String country, List<String> bankCodes) {}
