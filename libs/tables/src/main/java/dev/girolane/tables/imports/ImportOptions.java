package dev.girolane.tables.imports;

import dev.girolane.money.Country;
import dev.girolane.tables.DateOrder;
import dev.girolane.tables.DecimalMark;
import java.nio.charset.Charset;
import java.util.Currency;
import java.util.Map;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * What the sender says about a file that does not say it itself.
 *
 * @param columns a heading, a position from 1 or {@code none}, for fields whose heading is not recognised
 */
@Builder(style = BuilderStyle.STAGED)
public record ImportOptions(
        Map<Field, String> columns,
        @Nullable Currency currency,
        @Nullable Country country,
        @Nullable Charset encoding,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark) {}
